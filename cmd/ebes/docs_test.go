//go:build linux

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ebes/cmd/ebes/internal/termtest"
)

var (
	// A command stands at the start of a line, or alone in a cell of a table.
	commandInDocs = regexp.MustCompile("(?m)^ebes (.*?)(?: +#.*)?$|\\| `ebes ([^`]*)` \\|")
	placeholder   = regexp.MustCompile(`\b(NAME|FILE|DIR|RESULT)\b|\\\||\*`)
	interactive   = regexp.MustCompile(`^(open|demo|--plot|learn$|class .*--watch)`)
)

// Each page's commands run in order, in a folder of their own. One may fail only for want of the reader's own file.
func TestSlowTheManualsCommandsRun(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	ran := 0
	for _, page := range append(pages, "../../README.md") {
		text, _ := os.ReadFile(page)
		folder := t.TempDir()
		os.CopyFS(filepath.Join(folder, "class"), os.DirFS("../../testdata/class-1"))
		if _, lesson, has := strings.Cut(string(text), "```toml\nformat = 1\nlesson"); has {
			lesson, _, _ = strings.Cut(lesson, "```")
			os.WriteFile(filepath.Join(folder, "filters.toml"), []byte("format = 1\nlesson"+lesson), 0o600)
		}
		for _, found := range commandInDocs.FindAllStringSubmatch(string(text), -1) {
			command := found[1] + found[2]
			isProse := !slices.ContainsFunc(commandNames(), func(name string) bool { return strings.HasPrefix(command+" ", name+" ") })
			if isProse || placeholder.MatchString(command) || strings.Contains(command, "`") {
				continue
			}
			ran++
			if complaint := tryCommand(t, folder, command); complaint != "" {
				t.Errorf("%s: ebes %s: %s", filepath.Base(page), command, complaint)
			}
		}
	}
	if ran < 50 {
		t.Errorf("only %d commands were found", ran)
	}
}

func commandNames() []string {
	return strings.Fields("open run study list example show merge bell fit correlate serve class learn demo --plot")
}

// tryCommand returns what is wrong with one, if anything. A server is not started: its flags are only read.
func tryCommand(t *testing.T, folder, command string) string {
	words := strings.Fields(command)
	switch {
	case words[0] == "serve":
		command += " --help"
	case words[0] == "learn" && strings.HasSuffix(command, ".toml"):
		command += " --check"
	case interactive.MatchString(command):
		for i, word := range words {
			if strings.Contains(word, ".") || i > 0 && word == "class" {
				words[i] = filepath.Join(folder, word)
			}
		}
		onTerminal(t, "C.UTF-8", words...).Await("quit")
		return ""
	}
	shell := exec.Command("sh", "-c", "ebes "+command+" > /dev/null")
	if strings.Contains(command, ">") {
		shell = exec.Command("sh", "-c", "ebes "+command)
	}
	shell.Dir = folder
	output, err := shell.CombinedOutput()
	if err == nil || regexp.MustCompile(`(?i)no such file|cannot open`).Match(output) {
		return ""
	}
	return string(output)
}

func TestSlowTheSlurmScriptGivesWhatOneMachineDoes(t *testing.T) {
	page, _ := os.ReadFile("../../docs/cluster.md")
	_, script, _ := strings.Cut(string(page), "#!/bin/sh")
	script, _, _ = strings.Cut(script, "```")
	const study = "ebes study chsh --vary exponent=0:8:9 --seeds 16 --events 500"
	script = strings.Replace(script, "--seeds 16", "--seeds 16 --events 500", 1)
	t.Chdir(t.TempDir())
	shell := func(script string) []byte {
		output, err := exec.Command("sh", "-c", script).Output()
		if err != nil {
			t.Fatalf("%s: %v", script, err)
		}
		return output
	}
	for part := range 8 {
		shell(fmt.Sprintf("SLURM_ARRAY_TASK_ID=%d\n%s", part+1, script))
	}
	if !bytes.Equal(shell("ebes merge part-*.json --format json"), shell(study+" --format json")) {
		t.Error("the parts do not give the whole")
	}
}

func TestAGuestsFileIsBoundByItsSizeAlone(t *testing.T) {
	_, address := startServer(t)
	client, err := termtest.Dial(address)
	if err != nil {
		t.Fatal(err)
	}
	defer client.Close()
	file := "format = 3\nevents = 10\nunit = [{id='s', kind='source', at=[0,0]}, {id='A', kind='counter', at=[1,0]}"
	for i := range 200 {
		file += fmt.Sprintf(", {id='M%d', kind='mirror', slant='rising', at=[%d,%d]}", i, i%50, 1+i/50)
	}
	for padding, want := range map[int]string{0: `"complete": true`, 64 << 10: "larger than 64 kB"} {
		termtest.Until(t, "the answer is "+want, func() bool { // the last session may still be closing
			session, err := client.NewSession()
			if err != nil {
				return false
			}
			defer session.Close()
			session.Stdin = strings.NewReader(file + "]\n#" + strings.Repeat(" ", padding))
			output, _ := session.CombinedOutput("run - --format json")
			return strings.Contains(string(output), want)
		})
	}
}
