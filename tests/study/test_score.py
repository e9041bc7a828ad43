"""npn score, against counts made by hand."""
from math import sqrt

from study_case import StudyCase, rows_of

COUNTS = ("true_positives", "false_positives", "true_negatives", "false_negatives")
ALL_PAIRS = "from,to,probability\na,b,0.9\na,c,0.7\nb,c,0.6\na,d,0.5\nc,d,0.2\nb,d,0.1\n"


def counts(row):
    return tuple(int(row[name]) for name in COUNTS)


class Score(StudyCase):
    def setUp(self):
        super().setUp()
        self.write("truth.csv", "from,to\na,b\nb,c\nc,d\n")

    def score(self, edges, flags=""):
        (row,) = self.rows(f"score - truth.csv {flags}", edges)
        return row

    def test_figures_count_the_columns_that_no_edge_names(self):
        row = self.score("from,to\nb,a\nb,c\na,e\nd,e\n", "--p 6")
        self.assertEqual(counts(row), (2, 2, 10, 1))
        expected = {"sensitivity": 2 / 3, "specificity": 10 / 12, "precision": 2 / 4, "f1": 4 / 7,
                    "mcc": (2 * 10 - 2 * 1) / sqrt(4 * 3 * 12 * 11), "edges": 4}
        for name, value in expected.items():
            self.assertAlmostEqual(float(row[name]), value, 5, name)
        self.assertEqual(row["roc_area"], "NaN")

    def test_all_pairs_give_the_median_graph_and_the_areas(self):
        row = self.score(ALL_PAIRS)
        self.assertEqual(counts(row), (2, 1, 2, 1))
        self.assertAlmostEqual(float(row["roc_area"]), (3 + 2 + 1) / 9, 5)
        self.assertAlmostEqual(float(row["precision_recall_area"]), (1 + 2 / 3 + 3 / 5) / 3, 5)
        self.assertEqual(counts(self.score(ALL_PAIRS, "--threshold 0.15")), (3, 2, 1, 0))

    def test_a_selection_of_edges_is_taken_as_it_is(self):
        edges = "from,to,probability\na,b,0.99\nc,d,0.4\n"
        self.assertEqual(counts(self.score(edges, "--p 4")), (2, 0, 3, 1))
        self.assertEqual(counts(self.score(edges, "--p 4 --threshold 0.5")), (1, 0, 3, 2))

    def test_marks_of_selection_stand_unless_a_threshold_is_given(self):
        edges = "from,to,probability,selected\na,b,0.99,1\nc,d,0.7,0\nb,c,0.6,0\n"
        self.assertEqual(counts(self.score(edges, "--p 4")), (1, 0, 3, 2))
        self.assertEqual(counts(self.score(edges, "--p 4 --threshold 0.65")), (2, 0, 3, 1))

    def test_the_truth_may_be_another_fit(self):
        self.write("truth.csv", ALL_PAIRS)
        self.assertEqual(counts(self.score(ALL_PAIRS)), (3, 0, 3, 0))

    def test_an_empty_graph_has_no_mcc(self):
        row = self.score("from,to,probability,partial_correlation\n", "--p 4")
        self.assertEqual((counts(row), row["mcc"]), ((0, 0, 3, 3), "NaN"))

    def test_columns_and_names_are_read_however_they_were_saved(self):
        self.write("truth.csv", 'from,to\nSEPT2,"x,y"\n')
        row = self.score("Probability;To;From\r\n0,9;'SEPT2;x,y\r\n", "--p 3")
        self.assertEqual(counts(row), (1, 0, 2, 0))

    def test_a_pair_listed_both_ways_counts_once_and_is_mentioned(self):
        done = self.npn("score - truth.csv --p 4", stdin="from,to\na,b\nb,a\n")
        self.assertEqual(counts(rows_of(done.stdout)[0]), (1, 0, 3, 2))
        self.assertIn("repeated", done.stderr)

    def test_bad_lists_are_refused(self):
        for text, cause in [
            ("", "edges.csv"),
            ("a,b\nb,c\n", "from and to"),
            ("from,to\na,b\nc,c\n", 'line 3 joins "c" to itself'),
            ("from,to\na,\n", "line 2 lacks a name"),
            ("from,to,probability\na,b,1.5\n", 'line 2 has "1.5"'),
            ("from,to,probability\na,b,NA\n", 'line 2 has "NA"'),
            ("from,to,probability\na,b,0.6\nb,a,0.7\n", "disagree"),
            ("from,to,selected\na,b,2\n", '"2" under selected'),
            ("from,to\nA,B\n", "name 6 columns, but --p is 4"),
        ]:
            with self.subTest(cause):
                self.write("edges.csv", text)
                self.refuses("score edges.csv truth.csv --p 4", 1, cause)

    def test_what_cannot_be_known_is_asked_for(self):
        self.refuses("score truth.csv truth.csv", 2, "--p")
        self.refuses("score truth.csv truth.csv --p 4 --threshold 0.5", 1, "no column of prob")
        self.refuses("score absent.csv truth.csv --p 4", 1, "absent.csv")
        self.refuses("score - - --p 4", 2, "standard input")
        self.refuses("score truth.csv", 2, "EDGES TRUTH")
