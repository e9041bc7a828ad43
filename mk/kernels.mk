# The kernels may fuse a product with a sum. No other file does, so it rounds alike on every processor.

$(BUILD)/src/core/kernels/%.o: ALL_CFLAGS += -ffp-contract=fast
