package sim_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ebes/sim"
	"ebes/sim/internal/apparatus/wiring"
)

const referenceHead = "# Reference tables\n\nThis page is generated from the program, by `make golden`.\n"

func TestTheReferenceTablesAreFresh(t *testing.T) {
	const path = "../docs/reference.md"
	page := referenceHead + kindsTable() + fieldsTables(t)
	if *update {
		os.WriteFile(path, []byte(page), 0o644)
	}
	if saved, _ := os.ReadFile(path); string(saved) != page {
		t.Errorf("%s is stale; run make golden", path)
	}
}

func kindsTable() string {
	table := "\n## Kinds of piece\n\nThese are the values of `kind` in a [bench file](benches.md#units). " +
		"The last column gives the first format of the file that has it.\n\n" +
		"| Kind | What it does | Inputs | Outputs | Keys and their defaults | Format |\n|---|---|---|---|---|---|\n"
	for _, kind := range wiring.Kinds {
		var keys []string
		for _, key := range kind.Keys {
			value := strings.TrimSpace(key.Default.String() + " " + key.Unit)
			if key.Like != nil {
				value = "its `" + key.Like.Name + "`"
			}
			keys = append(keys, fmt.Sprintf("`%s` = %s. %s", key.Name, value, key.Help))
		}
		table += fmt.Sprintf("| `%s` | %s | %d | %d | %s | %d |\n",
			kind.Name, kind.Help, kind.Inputs, kind.Outputs, strings.Join(keys, "<br>"), kind.Format)
	}
	return table
}

// fieldComments returns the comment beside each field of the result's types, by Type.Field.
func fieldComments(t *testing.T) map[string]string {
	comments := map[string]string{}
	paths, _ := filepath.Glob("internal/result/*.go")
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			spec, isType := node.(*ast.TypeSpec)
			if !isType {
				continue
			}
			fields, isStruct := spec.Type.(*ast.StructType)
			if !isStruct {
				continue
			}
			for _, field := range fields.Fields.List {
				for _, name := range field.Names {
					comments[spec.Name.Name+"."+name.Name] = strings.Join(strings.Fields(field.Comment.Text()), " ")
				}
			}
		}
	}
	return comments
}

// fieldsTables has one table for each kind of object that a result's JSON can hold.
func fieldsTables(t *testing.T) string {
	comments := fieldComments(t)
	tables := "\n## Fields of a result\n\nA [result file](results.md) is one JSON object, a Result. " +
		"A field that does not apply is left out, or `null`.\n"
	objects := []reflect.Type{reflect.TypeFor[sim.Result]()}
	for i := 0; i < len(objects); i++ {
		tables += "\n### " + objects[i].Name() + "\n\n| Field | Meaning |\n|---|---|\n"
		for _, field := range reflect.VisibleFields(objects[i]) {
			name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			if name == "" || name == "-" {
				continue
			}
			owner := objects[i]
			if len(field.Index) > 1 {
				owner = owner.Field(field.Index[0]).Type
			}
			meaning := comments[owner.Name()+"."+field.Name]
			if meaning == "" {
				t.Errorf("%s.%s needs a comment beside it, for the manual", owner.Name(), field.Name)
			}
			if inner := objectIn(field.Type); inner != nil {
				meaning += fmt.Sprintf(" (see [%s](#%s))", inner.Name(), strings.ToLower(inner.Name()))
				if !slices.Contains(objects, inner) {
					objects = append(objects, inner)
				}
			}
			tables += "| `" + name + "` | " + meaning + " |\n"
		}
	}
	return tables
}

// objectIn returns the type of the JSON objects that a field holds, or nil.
func objectIn(typ reflect.Type) reflect.Type {
	for slices.Contains([]reflect.Kind{reflect.Pointer, reflect.Slice, reflect.Map}, typ.Kind()) {
		typ = typ.Elem()
	}
	if typ.Kind() != reflect.Struct || typ.Field(0).Tag.Get("json") == "" {
		return nil
	}
	return typ
}
