#include "mean/orientation.h"

#include "core/linalg.h"

#include <math.h>

/* Gram–Schmidt on the rows of R′Λ. */
void npn_orient_loadings(const double *loadings, const double *reference, size_t p, size_t room,
                         double *turn)
{
    npn_gemm(NPN_AS_IS, NPN_AS_IS, room, room, p, 1, reference, p, loadings, room, 0, turn, room);
    for (size_t k = 0; k < room; k++) {
        double *row = turn + k * room;
        const double before = npn_dot(row, row, room);
        for (const double *earlier = turn; earlier < row; earlier += room) {
            const double overlap = npn_dot(row, earlier, room);
            for (size_t m = 0; m < room; m++)
                row[m] -= overlap * earlier[m];
        }
        const double left = npn_dot(row, row, room);
        for (size_t m = 0; m < room; m++)
            row[m] *= left > 1e-16 * before ? 1 / sqrt(left) : 0;
    }
}
