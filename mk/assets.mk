# The report's HTML, CSS and JavaScript are compiled into the command. Each file becomes a list of
# bytes for an array's initialiser: ISO C promises no string literal of that length.

ASSETS := $(patsubst src/%,$(BUILD)/generated/%.inc,$(wildcard src/cli/report/page/*))

$(ASSETS): $(BUILD)/generated/%.inc: src/%
	@mkdir -p $(@D)
	od -A n -v -t u1 $< | sed 's/[0-9][0-9]*/&,/g' > $@

$(BUILD)/src/cli/report/html.o: $(ASSETS)
