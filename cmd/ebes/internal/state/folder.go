// Package state is what ebes keeps for a user from one start to the next.
package state

import (
	"os"
	"path/filepath"
	"runtime"
)

// Folder returns the user's state folder for ebes, which may not exist yet.
func Folder() (string, error) {
	if chosen := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(chosen) {
		return filepath.Join(chosen, "ebes"), nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		folder, err := os.UserConfigDir()
		return filepath.Join(folder, "ebes"), err
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state", "ebes"), err
}
