//go:build linux

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"ebes/cmd/ebes/internal/termtest"
)

func TestTheSlurmScriptGivesWhatOneMachineDoes(t *testing.T) {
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
