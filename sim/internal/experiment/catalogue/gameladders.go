package catalogue

import (
	"strings"

	"ebes/sim/internal/bench"
)

// Rung is one hint of a game: an Idea, and the Rules that carry it out. The last has none, and is the player's to write.
type Rung struct {
	Idea  string
	Rules []RungRule
}

// RungRule is the Memory and the Text of the rule for a Device.
type RungRule struct{ Device, Memory, Text string }

// Ladder returns the hints for a file that has rules. Each scores better than the one before, in the game as it starts.
func Ladder(file bench.File) []Rung {
	game, isGame := file.(*bench.Game)
	switch {
	case !isGame:
		return neutronLadder
	case game.Apparatus == bench.Young:
		return youngLadder
	}
	return eprbLadder(game.Particle)
}

func rung(idea, device, memory, text string) Rung {
	return Rung{idea, []RungRule{{device, memory, strings.TrimPrefix(text, "\n")}}}
}

var youngLadder = []Rung{
	rung("At a bright place the hands from both doors agree, and at a dark one they are opposite. "+
		"So remember the last hand, average it with this one, and click if that arrow is long.",
		"detector", "{ last = 0 }", `
# Two hands that agree make a long arrow
mean = (arrow(clock) + last)/2
click = random() < length(mean)^2
last = arrow(clock)
`),
	rung("Half the time two walkers come by the same door, so they agree even in the dark. "+
		"Four seldom all do: average four hands.",
		"detector", "{ a = 0, b = 0, c = 0 }", `
# This hand and the three before it
mean = (arrow(clock) + a + b + c)/4
click = random() < length(mean)^2
c = b
b = a
a = arrow(clock)
`),
	rung("One arrow can stand for many hands. Keep only the mean, and let each walker pull it "+
		"a part of the way towards its own hand.",
		"detector", "{ mean = 0 }", `
# Each hand pulls the mean a fifth of the way
mean = mean + (arrow(clock) - mean)/5
click = random() < length(mean)^2
`),
	{Idea: "The last step is yours. The dark places still click, because each new hand moves the mean too far. " +
		"Which number says how far?"},
}

var neutronLadder = []Rung{
	rung("Going across turns a hand by 90°. If the last neutron came in the other way, add its hand to this one "+
		"as if both were here, and let the sum's length give the odds.",
		"splitter", "{ last = 0, way = 0 }", `
# The last hand, if it came in the other way
other = if(port == way, 0, last)
last = arrow(clock)
way = port
ahead = sqrt(transmission)*last + sqrt(1 - transmission)*arrow(90)*other
straight = random() < length(ahead)^2/(1 + length(other)^2)
exit = if(straight, port, 1 - port)
clock = clock + if(straight, 0, 90)
`),
	rung("Often the last neutron came in the same way, and tells you nothing. "+
		"Keep one hand for each port, so that there are always two to add.",
		"splitter", "{ hand0 = 0, hand1 = 0 }", `
# The last hand at each port
hand0 = if(port, hand0, arrow(clock))
hand1 = if(port, arrow(clock), hand1)
out0 = sqrt(transmission)*hand0 + sqrt(1 - transmission)*arrow(90)*hand1
odds0 = length(out0)^2/(length(hand0)^2 + length(hand1)^2)
exit = random() >= odds0
clock = clock + if(exit == port, 0, 90)
`),
	rung("One path is busier than the other, so its arrow should be longer. "+
		"Keep a running share of the neutrons at port 1, and scale each hand by the root of its port's share.",
		"splitter", "{ share = 0, hand0 = 0, hand1 = 0 }", `
# Each neutron pulls the share a third of the way
share = share + (port - share)/3
hand0 = if(port, hand0, arrow(clock))
hand1 = if(port, arrow(clock), hand1)
in0 = sqrt(1 - share)*hand0
in1 = sqrt(share)*hand1
out0 = sqrt(transmission)*in0 + sqrt(1 - transmission)*arrow(90)*in1
exit = random() >= length(out0)^2
clock = clock + if(exit == port, 0, 90)
`),
	{Idea: "The last step is yours. The share jumps about, because it rests on the last few neutrons alone. " +
		"How could it rest on more?"},
}

func eprbLadder(particle string) []Rung {
	off := "off = 2*(axis - setting)\n"
	if particle == "neutron" {
		off = "off = axis - setting\n"
	}
	// The two particles are opposite, so ± in a text is + for Alice and − for Bob.
	stations := func(idea, message, text string) Rung {
		return Rung{idea, []RungRule{
			{"source", "{ }", "axis = 360*random()" + message},
			{"alice", "{ }", off + strings.ReplaceAll(text[1:], "±", "")},
			{"bob", "{ }", off + strings.ReplaceAll(text[1:], "±", "-")},
		}}
	}
	return []Rung{
		stations("Each station's random() blurs what the two have in common. Take the likelier outcome every time. "+
			"That gives S = 2, the most that is possible with every pair kept.", "\n", `
# No dice: the likelier outcome
outcome = ±sign(cos(off))
`),
		stations("To pass 2 you must lose pairs, and the right ones. A tie is a particle whose two outcomes are equally likely. "+
			"Those near a tie pull S down, so give them no click: the detection loophole.", `
# How near a tie it must be to give no click
doubt = 0.1
`, `
outcome = if(abs(cos(off)) < doubt, 0, ±sign(cos(off)))
`),
		stations("That loses good pairs too. Always click, but be late just before a tie, and early just after it. "+
			"The window then drops only pairs with one of each: the coincidence loophole.", `
# How near a tie it must be to be early or late
doubt = 0.5
`, `
outcome = ±sign(cos(off))
# Late just before a tie, and early just after it
delay = if(abs(cos(off)) < doubt, sign(sin(2*off)), 0)
`),
		{Idea: "The last step is yours. One number in the source's rule says how near to a tie counts as near. " +
			"Tune it until S is 2√2 = 2.83, and see how many pairs you keep."},
	}
}
