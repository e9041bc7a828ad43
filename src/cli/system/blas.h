/* The library's own threads fill the cores; those of BLAS would only get in their way. */
#ifndef CLI_SYSTEM_BLAS_H
#define CLI_SYSTEM_BLAS_H

/* Must be the first thing that main() does: until then the process is held to one core. */
void blas_use_one_thread(void);

#endif
