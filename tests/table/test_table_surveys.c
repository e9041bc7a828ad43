/* Answers in words, the exports of surveys and sequencers, and matrices of correlations. */
#include "support/tables.h"

#define WORDS "a,b,x\nAgree,Disagree,1\nDisagree,agree,2\nAgree,Neutral,3\nAgree,NA,4\n"
#define ENDS "a,b\nNever,2\n2,Always\n3,2\n2,3\n3,Never\n2,2\n3,3\n3,2\n"

START_TEST(words_without_levels_are_listed)
{
    ASSERT_NOTICE(TEXT(WORDS), NULL, "x | 1 | 2 | 3 | 4",
                  "answers in words: \"a\", \"b\"; to fit them, list \"Agree\", \"Disagree\", "
                  "\"Neutral\" from");
    ASSERT_REFUSED(TEXT("a,b\nja,nein\nnein,ja\nja,ja\n"), NULL,
                   "list \"ja\", \"nein\" from the lowest to the highest with `levels`");
    ASSERT_REFUSED(TEXT(WORDS), WITH(.columns = "a,x"), "`levels`");
    ASSERT_NOTICE(TEXT("sex,x\nm,1\nf,2\nm,3\n"), NULL, "x | 1 | 2 | 3",
                  "as labels or dates: \"sex\"");
}
END_TEST

START_TEST(a_level_is_never_called_missing)
{
    const table_source levels[] = {TEXT(ENDS), TEXT("a\n1\n2\nimmer\n1\n2\n2\n"),
                                   TEXT("a\n1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n12\nVery much\n")};
    for (size_t i = 0; i < NPN_COUNT(levels); i++) {
        ck_assert_ptr_null(strstr(table_outcome(levels[i], NULL), "missing"));
        ck_assert_str_eq(npn_error_option(), "levels");
    }
    ASSERT_REFUSED(TEXT(WORDS), WITH(.levels = "Disagree,Agree"),
                   "\"Neutral\" is not among the levels; give it its place in `levels`");
    ASSERT_REFUSED(TEXT(ENDS "Don't know,2\n"), WITH(.levels = "Never,2,3,Always"), "`missing`");
}
END_TEST

START_TEST(levels_give_the_order)
{
    ASSERT_TABLE(TEXT(WORDS), WITH(.levels = "Disagree,Neutral,Agree"),
                 "a b x | 3 1 1 | 1 3 2 | 3 2 3 | 3 nan 4");
    ASSERT_TABLE(TEXT("a,b\nlo,mid\nmid,far\nhi,near\n"), WITH(.levels = "lo,mid,hi\nnear,far,mid"),
                 "a b | 1 3 | 2 2 | 3 1");
    ASSERT_TABLE(TEXT("a,b\nno,yes\nmaybe,no\n"), WITH(.levels = "no,maybe,yes"),
                 "a b | 1 3 | 2 1");
    ASSERT_TABLE(TEXT("v,s1,s2\na,lo,hi\nb,hi,hi\n"), WITH(.levels = "lo,hi", .transpose = true),
                 "a b | 1 2 | 2 2");
    ASSERT_NOTICE(TEXT("a,b\n1,2\n"), WITH(.levels = "lo,hi"), "a b | 1 2",
                  "no column holds the words");
}
END_TEST

START_TEST(numbers_among_the_levels_keep_their_values)
{
    const table_source text = TEXT("a,b\nNever,1\n1,3\nHalf,Always\n3,2\n");
    ASSERT_TABLE(text, WITH(.levels = "Never,1,Half,3,Always"), "a b | 0 1 | 1 3 | 2 4 | 3 2");
    ASSERT_REFUSED(text, WITH(.levels = "Never,Half,Always"),
                   "line 2, column 2 (\"b\"): \"1\" is not among the levels");
    ASSERT_REFUSED(text, WITH(.levels = "Always,3,1,Never"), "\"1\" is out of place");
    ASSERT_REFUSED(text, WITH(.levels = "Never,never"), "twice");
    ASSERT_REFUSED(text, WITH(.levels = "Never"), "two answers or more");
}
END_TEST

START_TEST(a_result_remembers_the_words)
{
    npn_result *result = fit_text(TEXT(ENDS), WITH(.levels = "Never,2,3,Always"));
    const char *name = NULL;
    double value = 0;

    ck_assert_int_eq(npn_result_level(result, 1, 3, &value, &name), NPN_OK);
    ck_assert(value == 4 && strcmp(name, "Always") == 0);
    ASSERT_TABLE(TEXT("b,a\nalways,Never\n3,1\n"), WITH(.result = result), "a b | 1 4 | 1 3");
    npn_result_destroy(result);
}
END_TEST

START_TEST(codes_of_other_programs_for_no_answer)
{
    ASSERT_TABLE(TEXT("a,b,c\n#NULL!,.a,1\n2,.Z,._\n3,4,5\n"), NULL,
                 "a b c | nan nan 1 | 2 nan nan | 3 4 5");
}
END_TEST

#define EXPORT                                                                                     \
    "Progress,Status,ResponseId,q1,q2\nProgress,Type,Response,\"How often, 1?\",Do you "           \
    "agree?\n\"{\"\"ImportId\"\":\"\"p\"\"}\",{s},{r},{QID1},{QID2}\n"

START_TEST(further_rows_of_a_header)
{
    const table_source numbers = TEXT(EXPORT "100,0,R1,1,2\n50,0,R2,3,4\n");
    ASSERT_NOTICE(numbers, NULL, "q1 q2 | 1 2 | 3 4",
                  "rows of the header: line 2, line 3; the names are those of line 1");
    ASSERT_NOTICE(numbers, WITH(.columns = "Progress,2-4"), "Progress q1 | 100 1 | 50 3",
                  "by its name): \"Status\", \"ResponseId\"");
    ASSERT_NOTICE(TEXT("a,b\ncm,kg\n1,2\n3,4\n"), NULL, "a b | 1 2 | 3 4", "line 2");
    ASSERT_NOTICE(TEXT("a,b\nResponse,Response\nlo,hi\nhi,hi\nlo,lo\nhi,lo\n"),
                  WITH(.levels = "lo,hi"), "a b | 1 2 | 2 2 | 1 1 | 2 1", "line 2");
}
END_TEST

START_TEST(a_first_row_of_rare_words_is_still_data)
{
    ASSERT_REFUSED(TEXT("a,b\nNever,Never\n2,2\n3,3\n2,3\n"), NULL, "line 2, column 1");
    ASSERT_REFUSED(TEXT("a,b\n~0.5,12mg\n2,2\n3,3\n"), NULL, "line 2, column 1");
    ASSERT_REFUSED(TEXT("a,b\nn.d.,<LOD\n2,2\n3,3\n"), NULL, "line 2, column 1");
    ASSERT_TABLE(TEXT("a,b\nnie,nie\n2,2\n3,3\n2,3\n"), WITH(.levels = "nie,2,3"),
                 "a b | 1 1 | 2 2 | 3 3 | 2 3");
    ASSERT_TABLE(TEXT("site,arm,x\nnorth,c,NA\nsouth,d,1\nsouth,d,2\nsouth,d,3\n"), NULL,
                 "x | nan | 1 | 2 | 3");
}
END_TEST

START_TEST(numbers_for_names)
{
    static const char named[] = "907 41 | 1 2 | 3 4";
    ASSERT_NOTICE(TEXT(",907,41\ns1,1,2\ns2,3,4\n"), NULL, named, "`no_header`");
    ASSERT_TABLE(TEXT("Sample ID,907,41\ns1,1,2\ns2,3,4\n"), NULL, named);
    ASSERT_TABLE(TEXT("907 41\ns1 1 2\ns2 3 4\n"), NULL, named);
    ASSERT_TABLE(TEXT("id,907,41\n1,1,2\n2,3,4\n"), WITH(.exclude = "id"), named);
    ASSERT_TABLE(TEXT("id1,907,41\nid2,1,2\n"), NULL, "V2 V3 | 907 41 | 1 2");
    ASSERT_TABLE(TEXT(",5,5\ns1,1,2\n"), NULL, "V2 V3 | 5 5 | 1 2");
    ASSERT_TABLE(
        TEXT("700,900,800\n1,2,3\n1,2,3\n1,2,3\n1,2,3\n1,2,3\n1,2,3\n1,2,3\n1,2,3\n1,2,3\n1,2,3\n"),
        WITH(.columns = "900"), "900 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2");
}
END_TEST

START_TEST(numbers_that_describe_transposed_variables)
{
    static const char named[] = "907 41 | 1 3 | 2 4";
    const npn_table_options *turned = WITH(.transpose = true);
    ASSERT_TABLE(TEXT("# from biom\n#OTU ID\tS1\tS2\ttaxonomy\n907\t1\t2\tk\n41\t3\t4\tl\n"),
                 turned, named);
    ASSERT_TABLE(TEXT("gene,A1,note,B1,B2\na,1,u,2,3\nb,4,v,5,6\n"), turned,
                 "a b | 1 4 | 2 5 | 3 6");
    ASSERT_TABLE(TEXT("EntrezID,S1,S2\n907,1,2\n41,3,4\n"), turned, named);
    ASSERT_NOTICE(TEXT("key,S1\n907,1\n41,3\n"), turned, "V1 V2 | 907 41 | 1 3", "`names_from 1`");
    ASSERT_NOTICE(TEXT(",,,batch,1,2\nname,mass,class,code,S1,S2\na,9.5,k,u,1,2\nb,7.5,k,v,3,4\n"),
                  turned, "a b | 1 3 | 2 4", "among the labels: \"mass\"");
}
END_TEST

START_TEST(matrices_whole_and_as_triangles)
{
    static const char lower[] = "a b c | 1 nan nan | 0.5 1 nan | 0.2 -0.3 1",
                      upper[] = "a b c | 1 0.5 0.2 | nan 1 -0.3 | nan nan 1";
    const npn_table_options *matrix = WITH(.correlations = 50);

    ASSERT_TABLE(TEXT(",a,b,c\na,1,,\nb,.5,1,\nc,.2,-.3,1\n"), matrix, lower);
    ASSERT_TABLE(TEXT("a,b,c\n1\n.5,1\n.2,-.3,1\n"), matrix, lower);
    ASSERT_TABLE(TEXT("a b c\na 1\nb .5 1\nc .2 -.3 1\n"), matrix, lower);
    ASSERT_TABLE(TEXT("a 1\nb .5 1\nc .2 -.3 1\n"), matrix, lower);
    ASSERT_NOTICE(TEXT("Variable\t1\t2\t3\na\t-\nb\t.5**\t-\nc\t.2\t-.3*\t-\n"), matrix, lower,
                  "the diagonal is empty");
    ASSERT_TABLE(TEXT(",a,b,c\na,1,.5,.2\nb,,1,-.3\nc,,,1\n"), matrix, upper);
    ASSERT_TABLE(TEXT("a b c\n1 .5 .2\n  1 -.3\n     1\n"), matrix, upper);
    ASSERT_TABLE(TEXT("1\n.5 1\n.2 -.3 1\n"), matrix,
                 "V1 V2 V3 | 1 nan nan | 0.5 1 nan | 0.2 -0.3 1");
    ASSERT_REFUSED(TEXT("a,b,c\n1\n.5,1\n.2,-.3,1\n"), NULL, "`correlations N`");
    ASSERT_REFUSED(TEXT("1 .5 .2\n1 -.3\n1\n"), NULL, "`correlations N`");
}
END_TEST

START_TEST(a_matrix_stays_square)
{
    const table_source whole = TEXT(",a,b,c\na,4,2,1\nb,2,9,3\nc,1,3,16\n");
    ASSERT_TABLE(whole, WITH(.correlations = 50, .exclude = "b"), "a c | 4 1 | 1 16");
    ASSERT_TABLE(TEXT(",M,a,b\na,7,1,.5\nb,8,.5,1\n"), WITH(.correlations = 50, .exclude = "M"),
                 "a b | 1 0.5 | 0.5 1");
    ASSERT_REFUSED(TEXT("a,b\n1,2\n3,4\n5,6\n"), WITH(.correlations = 50), "3 rows and 2 columns");
    ASSERT_REFUSED(TEXT(",a,b\nb,1,\na,.5,1\n"), WITH(.correlations = 50),
                   "\"b\" stands where \"a\" should");
    ASSERT_REFUSED(whole, WITH(.correlations = 50, .by = "a"), "has no rows");

    npn_result *result = fit_text(whole, WITH(.correlations = 50));
    ck_assert(npn_result_is_of_correlations(result) && npn_result_row_count(result) == 50);
    npn_result_destroy(result);
}
END_TEST

TEST_SUITE("table_surveys", words_without_levels_are_listed, a_level_is_never_called_missing,
           levels_give_the_order, numbers_among_the_levels_keep_their_values,
           a_result_remembers_the_words, codes_of_other_programs_for_no_answer,
           further_rows_of_a_header, a_first_row_of_rare_words_is_still_data, numbers_for_names,
           numbers_that_describe_transposed_variables, matrices_whole_and_as_triangles,
           a_matrix_stays_square)
