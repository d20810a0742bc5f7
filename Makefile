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

# Photographs the real program, in a tmux server of its own, soon after a path has been blocked.
picture: build
	@set -e; folder=$$(mktemp -d); terminal="tmux -u -f /dev/null -S $$folder/socket"; \
	trap '$$terminal kill-server; rm -r $$folder' EXIT; \
	$$terminal new-session -d -x 120 -y 36 'env LC_ALL=C.UTF-8 TERM=xterm-256color bin/ebes open empty --theme dark --plot braille'; \
	sleep 1; $$terminal send-keys -l aslllllllamjjjjhhhhhhhamllllllllllachhhjackas; \
	sleep 14; $$terminal send-keys -l kkabjj; \
	sleep 2; $$terminal capture-pane -p -e > $$folder/screen; \
	$(GO) run ./cmd/ebes/internal/picture < $$folder/screen > $$folder/screen.png; cp $$folder/screen.png docs/screen.png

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
