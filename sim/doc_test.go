package sim_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ebes/sim"
)

// go doc shows no field of an alias, so its comment must name them all.
func TestEveryTypeAUserMeetsIsNamedAndExplained(t *testing.T) {
	docs := map[string]string{} // by the aliased type, such as result.Gap
	paths, _ := filepath.Glob("*.go")
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			if d, is := declaration.(*ast.GenDecl); is && d.Tok == token.TYPE {
				docs[types.ExprString(d.Specs[0].(*ast.TypeSpec).Type)] = d.Doc.Text()
			}
		}
	}
	seen := map[reflect.Type]bool{}
	var visit func(reflect.Type)
	visit = func(typ reflect.Type) {
		if seen[typ] {
			return
		}
		seen[typ] = true
		internal := strings.Contains(typ.PkgPath(), "/internal/")
		doc, named := docs[typ.String()]
		if internal && !named {
			t.Errorf("%s has no name in sim", typ)
		}
		switch typ.Kind() {
		case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
			visit(typ.Elem())
		case reflect.Func:
			for _, part := range slices.Concat(slices.Collect(typ.Ins()), slices.Collect(typ.Outs())) {
				visit(part)
			}
		case reflect.Struct:
			for field := range typ.Fields() {
				if field.IsExported() && internal && !regexp.MustCompile(`\b`+field.Name+`\b`).MatchString(doc) {
					t.Errorf("the comment on %s does not name %s", typ, field.Name)
				}
				if field.IsExported() {
					visit(field.Type)
				}
			}
		}
		for method := range typ.Methods() {
			if strings.HasPrefix(strings.TrimPrefix(typ.String(), "*"), "sim.") || internal {
				visit(method.Type)
			}
		}
	}
	for _, root := range []reflect.Type{
		reflect.TypeFor[sim.Experiment](), reflect.TypeFor[*sim.Pool](), reflect.TypeFor[*sim.Live](),
		reflect.TypeOf(sim.FitModels), reflect.TypeOf(sim.FitData),
		reflect.TypeOf(sim.BellTagsData), reflect.TypeOf(sim.BellTableData), reflect.TypeOf(sim.CorrelateData),
	} {
		visit(root)
	}
}

// addresses lists where a value's slices, maps and pointers lead.
func addresses(v reflect.Value, path string, found map[uintptr]string) {
	switch v.Kind() {
	case reflect.Struct:
		for field, value := range v.Fields() {
			addresses(value, path+"."+field.Name, found)
		}
	case reflect.Pointer:
		if !v.IsNil() {
			found[v.Pointer()] = path
			addresses(v.Elem(), path, found)
		}
	case reflect.Slice, reflect.Map:
		if v.Len() > 0 {
			found[v.Pointer()] = path
		}
		for _, element := range v.Seq2() {
			addresses(element, path+"[]", found)
		}
	}
}

func TestResultsShareNoMemory(t *testing.T) {
	apart := func(name string, one, other sim.Result) {
		first, second := map[uintptr]string{}, map[uintptr]string{}
		addresses(reflect.ValueOf(one), name, first)
		addresses(reflect.ValueOf(other), name, second)
		for address, path := range first {
			if second[address] != "" {
				t.Errorf("two results share %s", path)
			}
		}
	}
	for _, e := range everything() {
		run := start(t, e, small(e, 5000))
		first := finish(t, run)
		apart(e.Name(), first, run.Result())
		run.Extra(0)
		apart(e.Name()+", sealed", run.Result(), run.Result())

		var pool sim.Pool
		pool.Add("first", first)
		merged, _ := pool.Result()
		again, _ := pool.Result()
		apart(e.Name()+", merged", merged, first)
		apart(e.Name()+", merged twice", merged, again)
	}
	e, values := parse(t, "young maxwell=on separation=2 events=100")
	solved := start(t, e, values)
	apart("maxwell", finish(t, solved), solved.Result())
	study, _ := e.Study(sim.Design{
		Values: small(e, 100),
		Vary:   []sim.Variation{{Name: "gamma", Values: []sim.Value{{}}}},
	})
	study.Advance(t.Context(), 1)
	apart("a study", study.Result(), study.Result())
}
