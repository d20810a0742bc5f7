package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"

	"ebes/cmd/ebes/internal/server"
	"ebes/sim"
)

// leastMemory is in megabytes.
const leastMemory = 100

func (a *app) serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Let a class join with plain ssh",
		Long: `Serve the interface over SSH. Each guest has their own state, size, colours and
glyphs. They may also give the commands run, study, get, list and example:
  ssh -p 23234 HOST get CODE > my.toml
  ssh -p 23234 HOST run - --format csv < my.toml > mine.csv
They get nothing else: no files, shell or forwarding.`,
		Example: "  ebes serve\n  ebes serve --listen :23234 --authorized-keys class.pub --lessons week3 --data class",
		Args:    arguments(0, 0),
	}
	var config server.Config
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&config.Address, "listen", "127.0.0.1:23234",
		"`ADDRESS`; beyond loopback it needs one of the next two flags")
	flags.StringVar(&config.AuthorizedKeys, "authorized-keys", "", "admit only the public keys in this `FILE`")
	flags.BoolVar(&config.Public, "public", false, "admit anyone who can reach the address")
	flags.StringVar(&config.Lessons, "lessons", "", "put the lessons, puzzles and benches in this `DIR` first in the menu")
	flags.StringVar(&config.Data, "data", "", "keep guests' answers and work in this `DIR`, for ebes class")
	flags.BoolVar(&config.AskKeys, "ask-keys", false,
		"have guests show any key, so that they get their unsaved work back")
	flags.StringVar(&config.HostKey, "host-key", "",
		"the server's key `FILE`, made once (default: ebes/host_key in your config folder)")
	flags.DurationVar(&config.Idle, "idle-timeout", 30*time.Minute,
		"disconnect a guest after this `TIME` without a key")
	limit := func(name string, usual, most float64, help string) func() (int64, error) {
		p := sim.Param{Name: name, Min: 1, Max: most, Whole: true}
		typed := flags.String(name, sim.Value{Number: usual}.String(), help)
		return func() (int64, error) {
			value, err := p.Parse(*typed)
			return int64(value.Number), err
		}
	}
	connections := limit("max-connections", 64, 1e4, "admit `N` guests at once")
	events := limit("max-events", 1e9, 1e16, "allow `N` events in a run or study, over all points")
	points := limit("max-points", 1001, 10001, "allow `N` points in a run")
	cpus := limit("max-cpus", float64(max(1, runtime.GOMAXPROCS(0)-1)), 4096,
		"share `N` cores among all guests' runs and screens")
	memory := limit("max-memory", 900, 1e7, "keep the server within `MB` megabytes")
	disk := limit("max-data", 1000, 1e7, "keep the folder of --data within `MB` megabytes")

	cmd.RunE = func(*cobra.Command, []string) error {
		guests, errGuests := connections()
		mostEvents, errEvents := events()
		mostPoints, errPoints := points()
		cores, errCores := cpus()
		megabytes, errMemory := memory()
		mostData, errData := disk()
		if err := cmp.Or(errGuests, errEvents, errPoints, errCores, errMemory, errData); err != nil {
			return err
		}
		for _, name := range []string{"lessons", "data"} { // as comes of a shell variable that is not set
			if flag := flags.Lookup(name); flag.Changed && flag.Value.String() == "" {
				return fmt.Errorf("%s: the name is empty; allowed: a folder", name)
			}
		}
		config.MostData = mostData << 20
		if megabytes < leastMemory {
			return fmt.Errorf("max-memory: %d is too little; allowed: %d or more", megabytes, leastMemory)
		}
		config.Memory = megabytes << 20
		debug.SetMemoryLimit(config.Memory * 9 / 10) // the program's own code is on top of that
		config.Connections = int(guests)
		config.Events = mostEvents
		config.Points = int(mostPoints)
		config.CPUs = int(cores)
		config.Log, config.Command = a.say, hostCommand
		if config.HostKey == "" {
			folder, err := os.UserConfigDir()
			if err != nil {
				return fmt.Errorf("host-key: %w; name a file for the key", err)
			}
			config.HostKey = filepath.Join(folder, "ebes", "host_key")
		}
		s, err := server.New(config)
		if err != nil {
			return err
		}
		listener, err := s.Listen()
		if err != nil {
			return failed(err)
		}
		return failed(s.Serve(cmd.Context(), listener))
	}
	return cmd
}
