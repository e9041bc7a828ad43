// From C++: handles free themselves, and failures become exceptions.
#include <npn/npn.hpp>

#include <cmath>
#include <iostream>
#include <random>
#include <vector>

using npn::check;
using npn::own;

// Each log-normal column depends on the one before.
static std::vector<double> make_table(size_t n, size_t p)
{
    std::mt19937 engine(1);
    std::normal_distribution<double> noise;
    std::vector<double> values(n * p);
    for (size_t i = 0; i < n; i++) {
        double latent = 0;
        for (size_t j = 0; j < p; j++) {
            latent = 0.7 * latent + noise(engine);
            values[i * p + j] = std::exp(latent);
        }
    }
    return values;
}

static void print_graph(const std::vector<double> &values, size_t n, size_t p)
{
    const auto data = own(npn_data_destroy, npn_data_create, values.data(), n, p, p, size_t{1});
    const auto options = own(npn_options_destroy, npn_options_create, NPN_PRESET_DEFAULT);
    check(npn_options_set_seed(options, 42));
    const auto result = own(npn_result_destroy, npn_fit, data, options);
    const auto graph = own(npn_graph_destroy, npn_result_create_graph, result);

    for (size_t i = 0; i < p; i++)
        for (size_t j = i + 1; j < p; j++)
            if (npn_graph_has_edge(graph, i, j))
                std::cout << npn_result_column_name(result, i) << " - "
                          << npn_result_column_name(result, j) << '\n';
}

int main()
{
    try {
        print_graph(make_table(300, 4), 300, 4);
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
