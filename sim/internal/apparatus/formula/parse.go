package formula

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// Names may hold hyphens and dots, as flags and series do, and ^ is a power. No general parser of
// expressions reads both so, hence this one.
var (
	numberToken = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?`)
	nameToken   = regexp.MustCompile(`^[\pL_][\pL\pN_.-]*`)
)

// typographic are the signs that a formula brings from a slide, a book or another language.
var typographic = strings.NewReplacer(
	"−", "-", "–", "-", "×", "*", "·", "*", "÷", "/", "≤", "<=", "≥", ">=", "≠", "!=", "²", "^2", "**", "^")

// withCommas finds digits with commas between them, that are no part of a name or of another number.
var withCommas = regexp.MustCompile(`(?:^|[^\pL\pN_.])((\d+,\d+)(?:,\d+)*(?:\.\d+)?)`)

// Two values are told from one with a decimal comma by a space, a decimal point or a name.
var (
	wholeAtEnd     = regexp.MustCompile(`(?:^|[^\pL\pN_.])(\d+)$`)
	decimalsAtHead = regexp.MustCompile(`^(,\d+)(?:$|[^\d.])`)
)

// parser keeps its first fault, after which it reads no further.
type parser struct {
	*dialect
	source      string
	plain, rest string // the source with plain signs, and what is left of that
	scope       Scope
	depth       int
	err         error
}

func parse(source string, scope Scope, d *dialect) (*Tree, error) {
	if n := utf8.RuneCountInString(source); n > Longest {
		return nil, fmt.Errorf("the expression has %d characters; allowed: up to %d", n, Longest)
	}
	plain := strings.TrimSpace(typographic.Replace(source))
	p := parser{dialect: d, source: source, scope: scope, plain: plain, rest: plain}
	tree := p.whole()
	if strings.TrimSpace(p.rest) != "" {
		p.unexpected("an operator")
	}
	return tree, p.err
}

func (p *parser) fail(err error) *Tree {
	if p.err == nil {
		p.err = err
	}
	p.rest = ""
	return nil
}

func (p *parser) unexpected(wanted string) *Tree {
	rest, source := strings.TrimSpace(p.rest), text.Quote(p.source)
	switch {
	case rest == "":
		return p.fail(fmt.Errorf("%s ends where %s should come", source, wanted))
	case strings.ContainsAny(p.source, "“”„‘’\"'"):
		return p.fail(fmt.Errorf("%s holds a quote, curly or straight; a formula has none", source))
	case p.suffixHint() != "":
		return p.fail(fmt.Errorf("in %s, %s", source, p.suffixHint()))
	case p.tests && rest[0] == '=':
		return p.fail(fmt.Errorf("in %s, write == to compare; one = sets a name, at the start of a line", source))
	}
	return p.fail(fmt.Errorf("in %s, expected %s at %s%s; allowed: %s",
		source, wanted, text.Quote(rest), p.commaHint(), p.allowed))
}

var (
	numberAtEnd = regexp.MustCompile(`(?:^|[^\pL\pN_.])(\d*\.?\d+)\s*$`)
	multiplier  = regexp.MustCompile(`^([kKMG]|%)\s*(?:$|[^\s\pL\pN_(])`)
)

// suffixHint explains a sign that stands where an operator should, if it is a usual one.
func (p *parser) suffixHint() string {
	number := numberAtEnd.FindStringSubmatch(p.plain[:len(p.plain)-len(p.rest)])
	suffix := multiplier.FindStringSubmatch(p.rest)
	switch {
	case number != nil && suffix != nil && !p.knows(suffix[1]):
		return number[1] + suffix[1] + " is no plain number; " + param.Advice(number[1]+suffix[1])
	case strings.HasPrefix(p.rest, "°"):
		return "leave out the °, since angles are in degrees already"
	case strings.HasPrefix(p.rest, "%") && p.tests:
		return "a remainder is written mod(x, divisor)"
	}
	return ""
}

func (p *parser) commaHint() string {
	found := withCommas.FindStringSubmatch(p.source)
	if found == nil || !strings.HasPrefix(p.rest, ",") {
		return ""
	}
	for _, number := range found[1:] {
		if advice := param.Advice(number); advice != "" {
			return fmt.Sprintf(" (a decimal comma? if %s is one number, %s)", number, advice)
		}
	}
	return ""
}

// tightComma returns the digits on both sides of the comma that comes next, if they could be one number.
func (p *parser) tightComma() string {
	before := wholeAtEnd.FindStringSubmatch(p.plain[:len(p.plain)-len(p.rest)])
	after := decimalsAtHead.FindStringSubmatch(p.rest)
	if before == nil || after == nil {
		return ""
	}
	return before[1] + after[1]
}

// take reads the first of some signs or words that comes next, and else returns "".
func (p *parser) take(signs ...string) string {
	p.rest = strings.TrimSpace(p.rest)
	for _, sign := range signs {
		rest, found := strings.CutPrefix(p.rest, sign)
		if next, _ := utf8.DecodeRuneInString(rest); sign[0] >= 'a' && (unicode.IsLetter(next) || next == '_') {
			continue // the start of a longer name
		}
		if found && (sign[0] < 'a' || !p.knows(nameToken.FindString(p.rest))) {
			p.rest = rest
			return sign
		}
	}
	return ""
}

func branch(op string, of ...*Tree) *Tree { return &Tree{Op: op, Of: of} }

func (p *parser) chain(operand func() *Tree, signs ...string) *Tree {
	left := operand()
	for sign := p.take(signs...); sign != ""; sign = p.take(signs...) {
		left = branch(sign, left, operand())
	}
	return left
}

func (p *parser) whole() *Tree {
	if !p.tests {
		return p.sum()
	}
	return p.chain(func() *Tree { return p.chain(p.negated, "and") }, "or")
}

// nested reads something that may hold more of its kind.
func (p *parser) nested(read func() *Tree) *Tree {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > Deepest {
		return p.fail(fmt.Errorf("the expression is nested more than %d deep, which is the limit", Deepest))
	}
	return read()
}

var comparisons = []string{"<=", ">=", "==", "!=", "<", ">"}

func (p *parser) negated() *Tree {
	if p.take("not") != "" {
		return branch("not", p.nested(p.negated))
	}
	left := p.sum()
	sign := p.take(comparisons...)
	if sign == "" {
		return left
	}
	test := branch(sign, left, p.sum())
	if p.take(comparisons...) != "" {
		return p.fail(fmt.Errorf("%s compares three things at once; write a < b and b < c", text.Quote(p.source)))
	}
	return test
}

func (p *parser) sum() *Tree {
	factor := func() *Tree { return p.nested(p.signed) }
	return p.chain(func() *Tree { return p.chain(factor, "*", "/") }, "+", "-")
}

// signed binds as in mathematics: -a^b is -(a^b), and a^b^c is a^(b^c).
func (p *parser) signed() *Tree {
	if sign := p.take("+", "-"); sign != "" {
		return branch(sign, &Tree{Op: Number}, p.nested(p.signed))
	}
	base := p.operand()
	if p.take("^") != "" {
		return branch("^", base, p.nested(p.signed))
	}
	return base
}

func (p *parser) operand() *Tree {
	if p.take("(") != "" {
		return p.closed(p.whole())
	}
	if digits := numberToken.FindString(p.rest); digits != "" {
		x, _ := strconv.ParseFloat(digits, 64) // too large a one is infinite, which its user refuses
		p.rest = p.rest[len(digits):]
		return &Tree{Op: Number, Number: x}
	}
	before := p.rest
	name := p.name()
	place, known := p.scope[name]
	switch {
	case name == "" || p.tests && slices.Contains(connectives, name):
		p.rest = before
		return p.unexpected("a number or a name")
	case name == "pi":
		return &Tree{Op: Number, Number: math.Pi}
	case slices.Contains(p.reserved, name):
		return p.call(name)
	case slices.Contains(p.unreserved, name) && strings.HasPrefix(strings.TrimSpace(p.rest), "("):
		return p.call(name)
	case known:
		return &Tree{Op: Name, Place: place}
	}
	names := slices.Sorted(maps.Keys(p.scope))
	return p.fail(&UnknownName{name, fmt.Sprintf("unknown name %s%s; allowed: %s", text.Quote(name),
		p.suggestion(name, names),
		strings.Join(slices.Concat(names[:min(len(names), 20)], p.reserved, p.unreserved), ", "))})
}

// otherNames are what other languages call some functions.
var otherNames = map[string]string{
	"rand": "random", "rnd": "random", "uniform": "random", "ln": "log", "arccos": "acos", "sgn": "sign",
	"fabs": "abs", "int": "floor", "fmod": "mod", "atan": "atan2", "arctan": "atan2", "where": "if",
	"arg": "angle", "norm": "length", "len": "length", "cis": "arrow",
}

// unbuilt are functions that formulas lack. One that is spelled much the same would give another number.
var unbuilt = []string{"tan", "asin", "arcsin", "sinh", "cosh", "tanh", "log2", "log10", "pow", "round", "ceil", "randn"}

// suggestion proposes a function for an unknown name that a bracket follows, and otherwise a value.
func (p *parser) suggestion(name string, names []string) string {
	last := strings.ToLower(name[strings.LastIndexByte(name, '.')+1:]) // as in math.cos
	meant := cmp.Or(otherNames[last], last)
	functions := slices.DeleteFunc(slices.Concat(p.reserved, p.unreserved), func(word string) bool {
		return word == "pi" || slices.Contains(connectives, word)
	})
	switch {
	case slices.Contains(functions, meant) && signatures[meant].form != "":
		return " (did you mean " + signatures[meant].form + "?)"
	case slices.Contains(functions, meant):
		return " (did you mean " + meant + "( )?)"
	case strings.HasPrefix(strings.TrimSpace(p.rest), "(") && slices.Contains(unbuilt, last):
		return ""
	case strings.HasPrefix(strings.TrimSpace(p.rest), "("):
		return text.Suggest(name, functions)
	}
	return text.Suggest(name, append(slices.Clip(names), "pi"))
}

var connectives = []string{"and", "or", "not"}

func (p *parser) closed(inner *Tree) *Tree {
	if p.take(")") == "" {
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
	if !p.knows(name) && !p.tests { // a rule's own names have no hyphens
		name = word
	}
	p.rest = p.rest[len(name):]
	for i := range name {
		if name[i] == '-' && p.knows(name) && p.knows(name[:i]) &&
			(p.knows(name[i+1:]) || i+1 < len(name) && numberToken.FindString(name[i+1:]) == name[i+1:]) {
			p.fail(fmt.Errorf("%s could be one name or a difference; rename one of them", text.Quote(name)))
		}
	}
	return name
}

func (p *parser) call(name string) *Tree {
	if p.take("(") == "" {
		return p.unexpected(`"(" after ` + name)
	}
	if signature, special := signatures[name]; special {
		return p.callWith(name, signature.values, signature.form)
	}
	value := p.whole()
	if name != "min" && name != "max" {
		return p.closed(branch(name, value))
	}
	if !strings.HasPrefix(strings.TrimSpace(p.rest), ",") {
		return p.unexpected("a comma, since " + name + " takes two values or more,")
	}
	values, doubt := 1, ""
	for ; strings.HasPrefix(p.rest, ","); values++ {
		doubt = cmp.Or(doubt, p.tightComma())
		p.take(",")
		value = branch(name, value, p.whole())
	}
	if values > 2 && doubt != "" { // it would have values enough either way
		return p.fail(fmt.Errorf("in %s, %s could be one number or two; for two, put a space after the comma; for one, %s",
			text.Quote(p.source), doubt, param.Advice(doubt)))
	}
	return p.closed(value)
}

func (p *parser) callWith(name string, values int, form string) *Tree {
	call := branch(name)
	for i := range values {
		if i > 0 && p.take(",") == "" {
			return p.unexpected("a comma, as in " + form + ",")
		}
		call.Of = append(call.Of, p.whole())
	}
	if p.take(")") == "" {
		return p.unexpected(`")", as in ` + form + ",")
	}
	return call
}
