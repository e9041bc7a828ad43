/* The sampler's part of a checkpoint. */
#include "precision/state.h"

/* Version 1 holds every matrix dense, row by row, and no τ². */
static void read_first_version(npn_archive *archive, npn_precision *self)
{
    double *row = self->scratch.vectors[0];

    npn_omega_clear(&self->omega);
    npn_pair_sums_clear(&self->probability_sums);
    for (size_t j = 0; j < self->p; j++) {
        npn_archive_finite(archive, self->scatter + j * self->stride, j + 1);
        npn_archive_finite(archive, row, j + 1);
        npn_archive_finite(archive, self->inverse.triangle + j * self->stride, j + 1);
        npn_omega_set(&self->omega, j, j, row[j]);
        for (uint32_t k = 0; k < j; k++) {
            unsigned char edge = 0;
            NPN_ARCHIVE(archive, &edge, 1);
            if (edge != 0 || !self->point_mass)
                npn_omega_put(
                    &self->omega, j,
                    (npn_omega_entry){
                        .value = row[k], .slab_precision = 1, .index = k, .edge = edge != 0});
        }
        npn_archive_finite(archive, row, self->p);
        npn_pair_sums_add(&self->probability_sums, j, row);
    }
    npn_pair_sums_settle(&self->probability_sums);
    npn_inverse_adopt_triangle(&self->inverse);
}

void npn_precision_describe(npn_archive *archive, npn_precision *self)
{
    npn_learned_describe(archive, &self->learned, &self->tally, self->p);
    NPN_ARCHIVE_INTEGER(archive, self->summed, SIZE_MAX);
    if (npn_archive_reads(archive) && npn_archive_version(archive) == 1) {
        read_first_version(archive, self);
    } else {
        NPN_ARCHIVE_INTEGER(archive, self->settling, NPN_SETTLING_SWEEPS);
        npn_omega_describe(archive, &self->omega, !self->point_mass);
        for (size_t j = 0; j < self->p; j++) {
            npn_archive_finite(archive, self->scatter + j * self->stride, j + 1);
            npn_archive_finite(archive, npn_pair_sums_row(&self->probability_sums, j), j);
        }
        npn_inverse_describe(archive, &self->inverse);
    }
    if (npn_archive_reads(archive))
        npn_mirror_lower(self->scatter, self->p, self->stride);
}
