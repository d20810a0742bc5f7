package ui

import "testing"

func TestInputNeverReadsThisMachinesClipboard(t *testing.T) {
	if NewInput("", false).editor.KeyMap.Paste.Enabled() {
		t.Error("a guest can read the server's clipboard")
	}
}
