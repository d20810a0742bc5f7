package sim_test

import (
	"errors"
	"flag"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the list of exported names, and the reference tables")

const namesFile = "../testdata/names.txt"

func TestExportedNamesAreThoseListed(t *testing.T) {
	exported := exportedNames(t, "ebes/sim", "ebes/theme", "ebes/tui")
	if *update {
		if err := os.WriteFile(namesFile, []byte(strings.Join(exported, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	data, err := os.ReadFile(namesFile)
	if err != nil {
		t.Fatal(err)
	}
	var listed []string
	for line := range strings.Lines(string(data)) {
		listed = append(listed, strings.TrimSpace(line))
	}
	for _, name := range listed {
		if !slices.Contains(exported, name) {
			t.Errorf("%s is gone, but released names are promised; put it back, and mark it Deprecated", name)
		}
	}
	for _, name := range exported {
		if !slices.Contains(listed, name) {
			t.Errorf("%s is new, and exporting it is a decision for good; if you mean it, run make golden", name)
		}
	}
}

// sources checks the declarations of this module's packages. It leaves out all others, which would take seconds.
type sources struct {
	files    *token.FileSet
	packages map[string]*types.Package
}

func (s sources) Import(path string) (*types.Package, error) {
	if known := s.packages[path]; known != nil {
		return known, nil
	}
	folder, ours := strings.CutPrefix(path, "ebes/")
	if !ours {
		return nil, errors.New("outside the module")
	}
	found, err := build.ImportDir(filepath.Join("..", folder), 0)
	if err != nil {
		return nil, err
	}
	var files []*ast.File
	for _, name := range found.GoFiles {
		file, err := parser.ParseFile(s.files, filepath.Join(found.Dir, name), nil, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	// The missing packages cause errors, which leave the names as they are.
	config := types.Config{Importer: s, IgnoreFuncBodies: true, Error: func(error) {}}
	s.packages[path], _ = config.Check(path, s.files, files, nil)
	return s.packages[path], nil
}

// nameList gathers lines such as "sim.Result.Find method". Each name is spelled as a user reaches it.
type nameList struct {
	lines  []string
	opened map[*types.Named]bool // the types whose members have a name to be listed under
}

func exportedNames(t *testing.T, paths ...string) []string {
	t.Helper()
	importer := sources{token.NewFileSet(), map[string]*types.Package{}}
	list := nameList{opened: map[*types.Named]bool{}}
	var objects []types.Object
	for _, path := range paths {
		public, err := importer.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range public.Scope().Names() {
			if object := public.Scope().Lookup(name); object.Exported() {
				objects = append(objects, object)
			}
		}
	}
	for _, object := range objects {
		named, isNamed := types.Unalias(object.Type()).(*types.Named)
		if _, isType := object.(*types.TypeName); isType && isNamed {
			list.opened[named] = true
		}
	}
	for _, object := range objects {
		list.add(object.Pkg().Name(), object)
	}
	slices.Sort(list.lines)
	return slices.Compact(list.lines)
}

func (l *nameList) add(owner string, object types.Object) {
	if !object.Exported() {
		return
	}
	name := owner + "." + object.Name()
	l.lines = append(l.lines, name+" "+kindOf(object))
	if _, isType := object.(*types.TypeName); isType {
		l.addMembers(name, object.Type())
	} else {
		l.addHidden(name, object.Type())
	}
}

func kindOf(object types.Object) string {
	switch object := object.(type) {
	case *types.TypeName:
		return "type"
	case *types.Const:
		return "const"
	case *types.Func:
		if object.Signature().Recv() != nil {
			return "method"
		}
		return "func"
	case *types.Var:
		if object.IsField() {
			return "field"
		}
	}
	return "var"
}

func (l *nameList) addMembers(owner string, typ types.Type) {
	for _, receiver := range []types.Type{typ, types.NewPointer(typ)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			l.add(owner, method.Obj())
		}
	}
	l.addFields(owner, typ)
}

// addFields also adds those that embedded fields lend.
func (l *nameList) addFields(owner string, typ types.Type) {
	switch typ := typ.Underlying().(type) {
	case *types.Pointer:
		l.addFields(owner, typ.Elem())
	case *types.Struct:
		for field := range typ.Fields() {
			l.add(owner, field)
			if field.Embedded() {
				l.addFields(owner, field.Type())
			}
		}
	}
}

// addHidden adds the members of a type that has no public name, under the first name that leads to it.
func (l *nameList) addHidden(owner string, typ types.Type) {
	switch typ := types.Unalias(typ).(type) {
	case *types.Named:
		if !l.opened[typ] && typ.Obj().Pkg() != nil {
			l.opened[typ] = true
			l.addMembers(owner, typ)
		}
	case *types.Struct:
		l.addFields(owner, typ)
	case *types.Signature:
		for result := range typ.Results().Variables() {
			l.addHidden(owner, result.Type())
		}
	case interface{ Elem() types.Type }:
		l.addHidden(owner, typ.Elem())
	}
}
