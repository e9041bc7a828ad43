// Composes the stages by hand, with a covariate. A dose raises the first and the last of a chain of
// columns, which would make an edge between them if the model did not know of it.
#include <npn/npn.hpp>

#include <cmath>
#include <iostream>
#include <vector>

using npn::check;
using npn::own;

constexpr size_t n = 400, p = 4;
constexpr int warmup = 100, draws = 500;

struct study {
    std::vector<double> dose = std::vector<double>(n), values = std::vector<double>(n * p);
};

static study simulate(npn_rng *rng)
{
    study made;
    check(npn_rng_normal(rng, made.dose.data(), n));
    check(npn_rng_normal(rng, made.values.data(), n * p));
    for (size_t i = 0; i < n; i++) {
        double latent = 0, *row = &made.values[i * p];
        for (size_t j = 0; j < p; j++) {
            latent = 0.7 * latent + row[j];
            row[j] = std::exp((latent + (j == 0 || j == p - 1 ? made.dose[i] : 0)) / 2);
        }
    }
    return made;
}

// The probability of each edge, given the dose.
static std::vector<double> fit(const study &table, npn_rng *rng)
{
    std::vector<npn::handle<npn_transform>> transforms;
    for (size_t j = 0; j < p; j++)
        transforms.push_back(own(npn_transform_destroy, npn_transform_create, &table.values[j], n,
                                 p, NPN_KIND_AUTO, nullptr));
    const std::vector<const npn_transform *> columns(transforms.begin(), transforms.end());

    const auto design = own(npn_mean_design_destroy, npn_mean_design_create, n, p);
    check(npn_mean_design_set_covariates(design, table.dose.data(), n, 1, 1, 1));
    const auto mean = own(npn_mean_destroy, npn_mean_create, design);
    const auto latent = own(npn_latent_destroy, npn_latent_create, columns.data(), p);
    const auto prior = own(npn_prior_destroy, npn_prior_create);
    const auto precision = own(npn_precision_destroy, npn_precision_create, p, prior);
    npn_mean *const means[] = {mean};
    npn_precision *const precisions[] = {precision};

    check(npn_latent_set_means(latent, means, 1));
    check(npn_mean_start(mean, rng));
    check(npn_mean_give_scatter(mean, precision));
    check(npn_precision_set_pilot_scales(precision));
    check(npn_precision_start(precision, rng));
    for (int sweep = -warmup; sweep < draws; sweep++) {
        if (sweep == 0)
            check(npn_precision_reset_probabilities(precision));
        check(npn_latent_step_groups(latent, precisions, 1, rng));
        check(npn_precision_sweep(precision, rng));
    }
    std::vector<double> probabilities(p * p);
    check(npn_precision_state(precision, NPN_STATE_PROBABILITY, probabilities.data(), p * p));
    return probabilities;
}

int main()
{
    try {
        const auto rng = own(npn_rng_destroy, npn_rng_create, 1U, 0U);
        const std::vector<double> probabilities = fit(simulate(rng), rng);
        for (size_t j = 0; j < p; j++)
            for (size_t k = j + 1; k < p; k++)
                if (probabilities[j * p + k] > 0.5)
                    std::cout << 'V' << j + 1 << " - V" << k + 1 << '\n';
    } catch (const npn::error &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
