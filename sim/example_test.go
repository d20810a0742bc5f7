package sim_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"ebes/sim"
)

func Example() {
	mzi, err := sim.Find("mzi")
	if err != nil {
		log.Fatal(err)
	}
	run, err := mzi.Start(sim.Values{"gamma": {Number: 0.9}, "points": {Number: 1}})
	if err != nil {
		log.Fatal(err)
	}
	if err := run.Advance(context.Background(), math.MaxInt64, 0); err != nil {
		log.Fatal(err)
	}
	result := run.Result()
	fmt.Println("photons seen on the two paths:", result.Find("D0").Count[0]+result.Find("D1").Count[0])
	// Output: photons seen on the two paths: 10000
}
