# Only these two files are built for newer processors, and only a processor that has the
# instructions ever calls them.

$(BUILD)/src/core/kernels/%.o: ALL_CFLAGS += -ffp-contract=fast

on_x86 = $(if $(filter x86_64-%,$(shell $(CC) -dumpmachine)),$(1))
$(BUILD)/src/core/kernels/avx2.o: ALL_CFLAGS += $(call on_x86,-mavx2 -mfma)
$(BUILD)/src/core/kernels/avx512.o: ALL_CFLAGS += $(call on_x86,-mavx512f -mavx512dq -mfma)
