package formula

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"ebes/sim/internal/text"
)

// Names may hold hyphens and dots, as flags and series do, and ^ is a power. No general parser of
// expressions reads both so, hence this one.
var (
	numberToken = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?`)
	nameToken   = regexp.MustCompile(`^[\pL_][\pL\pN_.-]*`)
)

const allowed = "allowed: numbers, names, + - * / ^ ( ), pi, sqrt, sin, cos, abs, min and max"

// parser keeps its first fault, after which it reads no further.
type parser struct {
	Formula
	scope Scope
	rest  string
	depth int
	err   error
}

// Parse reads a formula that may use the names of a scope.
func Parse(source string, scope Scope) (Formula, error) {
	if n := utf8.RuneCountInString(source); n > Longest {
		return Formula{}, fmt.Errorf("the expression has %d characters; allowed: up to %d", n, Longest)
	}
	p := parser{Formula: Formula{Text: source}, scope: scope, rest: strings.ReplaceAll(source, "−", "-")}
	p.At = p.sum()
	if strings.TrimSpace(p.rest) != "" {
		p.unexpected("an operator")
	}
	return p.Formula, p.err
}

func (p *parser) fail(format string, args ...any) term {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
	p.rest = ""
	return nil
}

func (p *parser) unexpected(wanted string) term {
	if rest := strings.TrimSpace(p.rest); rest != "" {
		return p.fail("in %s, expected %s at %s; %s", text.Quote(p.Text), wanted, text.Quote(rest), allowed)
	}
	return p.fail("%s ends where %s should come", text.Quote(p.Text), wanted)
}

// take reads the next character if it is one of some signs, and else returns 0.
func (p *parser) take(signs string) byte {
	p.rest = strings.TrimSpace(p.rest)
	if p.rest == "" || strings.IndexByte(signs, p.rest[0]) < 0 {
		return 0
	}
	sign := p.rest[0]
	p.rest = p.rest[1:]
	return sign
}

func (p *parser) chain(signs string, operand func() term) term {
	left := operand()
	for sign := p.take(signs); sign != 0; sign = p.take(signs) {
		left = operators[sign](left, operand())
	}
	return left
}

func (p *parser) sum() term {
	return p.chain("+-", func() term { return p.chain("*/", p.signed) })
}

// signed binds as in mathematics: -a^b is -(a^b), and a^b^c is a^(b^c).
func (p *parser) signed() term {
	p.depth++
	if p.depth > Deepest {
		return p.fail("the expression is nested more than %d deep, which is the limit", Deepest)
	}
	defer func() { p.depth-- }()
	if sign := p.take("+-"); sign != 0 {
		return operators[sign](Constant(0).At, p.signed())
	}
	base := p.operand()
	if p.take("^") != 0 {
		return operators['^'](base, p.signed())
	}
	return base
}

func (p *parser) operand() term {
	if p.take("(") != 0 {
		return p.closed(p.sum())
	}
	if digits := numberToken.FindString(p.rest); digits != "" {
		x, _ := strconv.ParseFloat(digits, 64) // too large a one is infinite, which its user refuses
		p.rest = p.rest[len(digits):]
		return Constant(x).At
	}
	name := p.name()
	place, known := p.scope[name]
	switch {
	case name == "":
		return p.unexpected("a number or a name")
	case name == "pi":
		return Constant(math.Pi).At
	case slices.Contains(Reserved, name):
		return p.call(name)
	case known:
		return p.use(place)
	}
	names := slices.Sorted(maps.Keys(p.scope))
	suggestion := text.Suggest(name, slices.Concat(names, Reserved))
	return p.fail("unknown name %s%s; allowed: %s", text.Quote(name), suggestion,
		strings.Join(slices.Concat(names[:min(len(names), 20)], Reserved), ", "))
}

func (p *parser) closed(inner term) term {
	if p.take(")") == 0 {
		return p.unexpected(`")"`)
	}
	return inner
}

func (p *parser) knows(name string) bool {
	_, known := p.scope[name]
	return known || name == "pi"
}

// name reads the longest known name that ends at a hyphen or at the end of the word.
func (p *parser) name() string {
	word := nameToken.FindString(p.rest)
	name := word
	for !p.knows(name) && strings.Contains(name, "-") {
		name = name[:strings.LastIndex(name, "-")]
	}
	if !p.knows(name) {
		name = word
	}
	p.rest = p.rest[len(name):]
	for i := range name {
		if name[i] == '-' && p.knows(name) && p.knows(name[:i]) &&
			(p.knows(name[i+1:]) || i+1 < len(name) && numberToken.FindString(name[i+1:]) == name[i+1:]) {
			p.fail("%s could be one name or a difference; rename one of them", text.Quote(name))
		}
	}
	return name
}

func (p *parser) call(name string) term {
	if p.take("(") == 0 {
		return p.unexpected(`"(" after ` + name)
	}
	value := p.sum()
	if f, single := ofOne[name]; single {
		return p.closed(func(v []float64) float64 { return f(value(v)) })
	}
	if !strings.HasPrefix(strings.TrimSpace(p.rest), ",") {
		return p.unexpected("a comma, since " + name + " takes two values or more,")
	}
	for p.take(",") != 0 {
		f, left, right := ofSeveral[name], value, p.sum()
		value = func(v []float64) float64 { return f(left(v), right(v)) }
	}
	return p.closed(value)
}
