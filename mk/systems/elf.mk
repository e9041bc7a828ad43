# Shared libraries on Linux and its like. Each of the three files here defines the same names, as
# functions of a library's name: the file that is linked against, the one that is loaded, and any
# other name for that.

linked = lib/lib$(1).so
loaded = lib/lib$(1).so.$(VERSION)
aliases = lib/lib$(1).so lib/lib$(1).so.$(MAJOR)

# libnpngm-io looks for libnpngm beside itself, wherever the two are put.
shared_flags = -shared -Wl,-soname,lib$(1).so.$(MAJOR) -Wl,--version-script=lib/$(1).map \
               $(if $(filter %-io,$(1)),-Wl$(comma)-rpath$(comma)'$$ORIGIN')

# A static OpenBLAS says which build it is only if it is made to.
STATIC_FLAGS := -Wl,-u,openblas_get_parallel
