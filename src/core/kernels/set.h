/* One set of kernels. The including file gives the type `vec` of LANES doubles, its sqrt; two
 * comparisons that are false for NaN: lanes_below, a bit for each lane, and if_below, which
 * selects; and its min and max, which give the second of the two if either is NaN.
 */

#include "core/kernels/vec.h"

#include "core/kernels/elementary.h"

#include "core/kernels/dense.h"
#include "core/kernels/normal.h"
#include "core/kernels/pieces.h"
#include "core/kernels/products.h"
#include "core/kernels/quads.h"
#include "core/kernels/roots.h"
#include "core/kernels/samplers.h"

const npn_kernel_set KERNEL_SET = {
    .name = KERNEL_NAME,
    .combine = combine,
    .rank_update = rank_update,
    .fold = fold,
    .find_root = find_root,
    .solve = solve,
    .standardise = standardise,
    .drop_predictor = drop_predictor,
    .log_determinant = log_determinant,
    .rotate = rotate,
    .explain = explain,
    .multiply = multiply,
    .multiply_add = multiply_add,
    .dot = dot,
    .pack_column = pack_column,
    .column_products = column_products,
    .power_sums = power_sums,
    .scan = scan,
    .first_hit = first_hit,
    .turn = turn,
    .sum_powers = sum_powers,
    .piece_values = piece_values,
    .piece_moments = piece_moments,
    .scatter_values = scatter_values,
    .gather_moments = gather_moments,
    .piece_log_slopes = piece_log_slopes,
    .piece_slope_moments = piece_slope_moments,
    .add_to_quad = add_to_quad,
    .take_steps = take_steps,
    .split_quads = split_quads,
    .uniforms = uniforms,
    .logs = logs,
    .normal_quantiles = normal_quantiles,
    .truncated_normals = truncated_normals,
    .cross_slices = cross_slices,
};
