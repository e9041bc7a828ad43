"""npn simulate, from its flags to its files."""
import io

import numpy as np
from scipy import stats
from study_case import StudyCase, rows_of

MODELS = ("ar1", "circle", "percent", "random", "scale-free", "cluster")


def matrix_of(text):
    return np.loadtxt(io.StringIO(text), delimiter=",", skiprows=1)


class Simulate(StudyCase):
    def test_the_files_of_each_model_describe_one_law(self):
        n, p = 2000, 12
        for model in MODELS:
            with self.subTest(model):
                table = matrix_of(self.npn(f"simulate --model {model} --p {p} --n {n} --truth t.csv "
                                           "--latent y.csv --precision o.csv").stdout)
                latent, omega = matrix_of(self.read("y.csv")), matrix_of(self.read("o.csv"))
                self.assertEqual(
                    [(row["from"], row["to"]) for row in rows_of(self.read("t.csv"))],
                    [(f"V{i + 1}", f"V{j + 1}") for i, j in zip(*np.nonzero(np.triu(omega, 1)))])
                white = (latent - np.linspace(1, 2, p)) @ np.linalg.cholesky(omega)
                self.assertLess(abs(white.T @ white / n - np.eye(p)).max(), 4.5 * np.sqrt(2 / n))
                in_latent_order = np.take_along_axis(table, latent.argsort(axis=0), axis=0)
                self.assertGreaterEqual(np.diff(in_latent_order, axis=0).min(), -1e-9)

    def test_margins_are_those_that_scipy_fits(self):
        laws = {"normal": stats.norm, "extreme-value": stats.gumbel_l, "logistic": stats.logistic}
        for margin, law in laws.items():
            with self.subTest(margin):
                table = matrix_of(self.npn(f"simulate --p 3 --margin {margin} --latent y.csv").stdout)
                for x, y in zip(table.T, matrix_of(self.read("y.csv")).T):
                    np.testing.assert_allclose(x, law.cdf(y, *law.fit(y)), atol=1e-5)

    def test_seed_and_replicate_fix_the_table(self):
        tables = [self.npn(f"simulate {flags}").stdout
                  for flags in ("", "--seed 1 --rep 1", "--seed 2", "--rep 2")]
        self.assertEqual(tables[0], tables[1])
        self.assertEqual(len(set(tables)), 3)

    def test_the_tables_are_still_those_that_the_peers_fitted(self):
        """If these mean squares change, every arm in bench/study/results must be run again."""
        for design, recorded in [("ar1 --p 25 --n 50", 0.43670167),
                                 ("circle --p 50 --n 150", 0.40196484),
                                 ("percent --p 100 --n 500", 0.43415257)]:
            table = matrix_of(self.npn(f"simulate --model {design} --rep 2").stdout)
            self.assertAlmostEqual((table**2).mean(), recorded, 6, design)

    def test_a_bad_design_is_refused(self):
        self.refuses("simulate --model star", 2, "scale-free")
        self.refuses("simulate --p 1", 2, "p is 1")
        self.refuses("simulate --model circle --graph-density 0.2", 2, "density")
        self.refuses("simulate --model random --graph-density 0", 2, "above 0")

    def test_nothing_is_written_if_one_file_cannot_be(self):
        self.refuses("simulate --truth t.csv --latent absent/y.csv", 1, "absent/y.csv")
        self.refuses("simulate --truth t.csv --latent t.csv", 2, "--latent")
        self.assertEqual(list(self.folder.iterdir()), [])
