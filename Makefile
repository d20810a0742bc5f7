GO      ?= go
VERSION := $(shell sed -n 's/^const Version = "\(.*\)"/\1/p' sim/internal/result/result.go)
# Builds in the vector code, which a processor then uses if it can. Any other Go gets the portable code.
FAST    := $(if $(filter go1.26% go1.27%,$(shell $(GO) env GOVERSION)),GOEXPERIMENT=simd)
# The Go releases that have vector code.
TRIED   := go1.26.8 go1.27.3
BUILD   := $(FAST) CGO_ENABLED=0 $(GO) build -trimpath
# make lint has the whole of go vet, so the tests leave out their part of it.
TEST    := $(GO) test -vet=off
CHECK   := honnef.co/go/tools/cmd/staticcheck@v0.8.2
TARGETS := linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64
# A test that takes more than a second or two has such a name, and make statistics runs it.
LONG    := ^TestSlow
FUZZTIME ?= 1m
PROGRAM  ?= bin/ebes

.PHONY: build run test statistics toolchains lint bench fuzz golden picture install dist clean

build:
	$(BUILD) -o $(PROGRAM) ./cmd/ebes

run: build
	@$(PROGRAM)

# The devices are tested twice: with the vector code, and as a processor without it runs.
test:
	$(FAST) $(TEST) -skip '$(LONG)' ./...
	$(FAST) GODEBUG=cpu.avx2=off $(TEST) ./sim/internal/event/...

# The slow tests, the experiments without vector code, and the devices as a
# plain go build has them.
statistics:
	$(FAST) $(TEST) -run '$(LONG)' ./...
	$(FAST) GODEBUG=cpu.avx2=off $(TEST) -skip '$(LONG)|Stud' ./sim
	$(FAST) GODEBUG=cpu.avx2=off $(TEST) -run '$(LONG)(GapsGet|RandomEdits|Footprints)' ./sim
	$(TEST) ./sim/internal/event/...

# Each Go that has vector code must give the same counts, and a later one must build without it.
toolchains:
	@set -e; folder=$$(mktemp -d); trap 'rm -r $$folder' EXIT; \
	for go in $(TRIED); do \
		echo "building with $$go"; \
		GOTOOLCHAIN=$$go $(MAKE) -s build PROGRAM=$$folder/ebes; \
		$(GO) version -m $$folder/ebes | grep -q GOEXPERIMENT=simd; \
		for name in young neutron grating eprb chsh hbt; do $$folder/ebes run $$name --events 1e4 --format csv; done > $$folder/$$go; \
		cmp $$folder/$(firstword $(TRIED)) $$folder/$$go; \
	done
	GOEXPERIMENT=simd $(GO) build -tags go1.27,go1.28 ./sim/internal/event/...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "needs gofmt: $$unformatted"; exit 1; }
	$(GO) build ./...
	$(GO) vet ./...
	$(FAST) $(GO) vet ./sim/internal/event/...
	$(GO) run $(CHECK) ./...
	$(FAST) $(GO) run $(CHECK) ./sim/internal/event/...

bench:
	$(FAST) $(GO) test -run '^$$' -bench . ./sim/... ./tui

fuzz:
	@set -e; for file in $$(grep -rl '^func Fuzz' --include='*_test.go' .); do \
		for target in $$(sed -n 's/^func \(Fuzz[A-Za-z]*\).*/\1/p' $$file); do \
			$(GO) test -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 1s $$(dirname $$file); \
		done; \
	done

golden:
	$(FAST) $(GO) test ./tui -update
	$(FAST) $(GO) test ./sim -run 'ExportedNames|ReferenceTables' -update

# Films the real program, in a tmux server of its own: the start of the course, and then a table being built.
picture: build
	@set -e; folder=$$(mktemp -d); terminal="tmux -u -f /dev/null -S $$folder/socket"; \
	trap '$$terminal kill-server; rm -r $$folder' EXIT; \
	film() { for frame in $$(seq $$1); do sleep 0.25; $$terminal capture-pane -p -e; printf '\f'; done >> $$folder/screens; }; \
	press() { $$terminal send-keys "$$@"; }; \
	$$terminal new-session -d -x 80 -y 24 \
		"env LC_ALL=C.UTF-8 TERM=xterm-256color XDG_STATE_HOME=$$folder bin/ebes learn --theme dark --plot braille"; \
	sleep 1; film 24; press Enter; sleep 0.5; press Enter; film 8; press 2; film 4; press Enter; film 6; press Enter; film 10; \
	press Escape; sleep 0.5; press /build Enter; film 2; \
	for keys in as llllllam jjjhhhhhham lllllllllac hhhjjac kkas; do press -l $$keys; film 2; done; film 18; \
	press -l kabjj; film 20; \
	$(GO) run ./cmd/ebes/internal/picture < $$folder/screens > $$folder/screen.gif; \
	test $$(wc -c < $$folder/screen.gif) -lt 1000000; cp $$folder/screen.gif docs/screen.gif

install:
	$(FAST) CGO_ENABLED=0 $(GO) install -trimpath ./cmd/ebes

dist:
	rm -rf dist
	@set -e; for target in $(TARGETS); do \
		name=ebes-$(VERSION)-$$target; echo dist/$$name; mkdir -p dist/$$name; \
		GOOS=$${target%-*} GOARCH=$${target#*-} $(BUILD) -ldflags='-s -w' -o dist/$$name/ ./cmd/ebes; \
		cp -R README.md docs dist/$$name; \
		case $$target in \
			windows-*) (cd dist && zip -qr $$name.zip $$name) ;; \
			*) tar -C dist -czf dist/$$name.tar.gz $$name ;; \
		esac; \
		rm -r dist/$$name; \
	done

clean:
	rm -rf bin dist
