package interpreter

import "slices"

// schedule sorts the steps by what they have to do with the memory.
func (c *compiler) schedule() {
	reads, feeds := make([]bool, c.columns), make([]bool, c.columns)
	for k := range c.recalled {
		reads[c.recalled[k]], feeds[c.stored[k]] = true, true
	}
	for _, s := range c.steps {
		reads[s.to] = reads[s.of[0]] || reads[s.of[1]] || reads[s.of[2]]
	}
	for _, s := range slices.Backward(c.steps) {
		for _, column := range s.of {
			feeds[column] = feeds[column] || feeds[s.to]
		}
	}
	for _, s := range c.steps {
		switch {
		case !reads[s.to]:
			c.before = append(c.before, s)
		case feeds[s.to]:
			c.during = append(c.during, s)
		default:
			c.after = append(c.after, s)
		}
	}
}

// chooseChecks leaves out the lines that the output or a later line would betray. Only the two branches
// of an if can hide a number that is not finite.
func (c *compiler) chooseChecks() {
	isLine, shows := make([]bool, c.columns), make([]bool, c.columns)
	for _, l := range c.lines {
		for _, column := range l.value.parts() {
			isLine[column] = true
		}
	}
	for _, s := range c.skipped {
		isLine[s.to] = false
		if s.op == arcTangent { // an angle is finite if its arrow is
			isLine[s.of[0]], isLine[s.of[1]] = true, true
		}
	}
	if output := c.Rule.Place(c.Rule.Role.Output.Name); output >= 0 {
		shows[c.final[output].x] = true
		c.endsInTest = slices.ContainsFunc(c.steps, func(s step) bool {
			return s.to == c.final[output].x && (s.op == less || s.op == atMost)
		})
	}
	for _, s := range slices.Backward(c.steps) {
		for k, column := range s.of {
			shows[column] = shows[column] || (shows[s.to] || isLine[s.to]) && (k == 0 || s.op != choose)
		}
	}
	for column := range isLine {
		if isLine[column] && !shows[column] {
			c.checked = append(c.checked, column)
		}
	}
}

// paired makes one step of the sine and the cosine of an angle, since its loop gives both.
func (c *compiler) paired(steps []step) (paired []step) {
	places := map[int]int{} // by the angle's column
	for _, s := range steps {
		angle := s.of[0]
		if s.op != sine && s.op != cosine {
			paired = append(paired, s)
			continue
		}
		if _, begun := places[angle]; !begun {
			unused := c.column()
			places[angle] = len(paired)
			paired = append(paired, step{sineAndCosine, unused, [4]int{angle, unused, unused, unused}})
		}
		if s.op == sine {
			paired[places[angle]].to = s.to
		} else {
			paired[places[angle]].of[1] = s.to
		}
	}
	return paired
}

// fused makes one step of a·b + c·d, where nothing else needs the products.
func (c *compiler) fused(steps []step) []step {
	uses := make([]int, c.columns)
	for _, s := range slices.Concat(c.steps, c.skipped) {
		for k, column := range s.of {
			if slices.Index(s.of[:], column) == k {
				uses[column]++
			}
		}
	}
	for _, l := range c.lines {
		uses[l.value.x]++
		uses[l.value.y]++
	}
	products, absorbed := map[int]step{}, map[int]bool{}
	for i, s := range steps {
		first, isFirst := products[s.of[0]]
		second, isSecond := products[s.of[1]]
		if s.op == add && isFirst && isSecond {
			steps[i] = step{twoProducts, s.to, [4]int{first.of[0], first.of[1], second.of[0], second.of[1]}}
			absorbed[first.to], absorbed[second.to] = true, true
		}
		if s.op == multiply && uses[s.to] == 1 {
			products[s.to] = s
		}
	}
	return slices.DeleteFunc(steps, func(s step) bool { return absorbed[s.to] })
}
