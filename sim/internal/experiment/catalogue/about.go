package catalogue

// The topics of the menu.
const (
	topicWaves    = "Interference, one particle at a time"
	topicPaths    = "Which path did it take?"
	topicPairs    = "Pairs and Bell tests"
	topicSpin     = "Neutrons and spin"
	topicBits     = "Quantum information"
	topicFails    = "Where the model fails"
	topicExamples = "Examples to copy and change"
	topicGames    = "Games"
	topicPuzzles  = "Puzzles"
)

// Topics returns the topics in the menu's order.
func Topics() []string {
	return []string{
		topicWaves, topicPaths, topicPairs, topicGames, topicFails, topicSpin, topicBits, topicExamples, topicPuzzles,
	}
}

const plateNote = "On the plate, each dot is one real click, drawn at its detector. Only its height is decoration."
