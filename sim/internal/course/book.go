package course

import (
	"embed"
	"io/fs"
	"strings"
	"sync"
)

// The lessons of the book are named 1-….toml and so on, and the other files are what they open.
//
//go:embed shipped/*.toml
var shipped embed.FS

// Book returns the lessons that follow the book, in order.
var Book = sync.OnceValue(func() (lessons []Lesson) {
	paths, _ := fs.Glob(shipped, "shipped/[1-9]-*.toml")
	for _, path := range paths {
		lessons = append(lessons, mustRead(strings.TrimPrefix(path, "shipped/")))
	}
	return lessons
})

// Tour returns the short lesson that plays itself.
var Tour = sync.OnceValue(func() Lesson { return mustRead("tour.toml") })

func mustRead(file string) Lesson {
	folder, _ := fs.Sub(shipped, "shipped")
	data, _ := fs.ReadFile(folder, file)
	// No file's own name has a slash, so these are apart from any lecturer's.
	lesson, err := Read("book/"+strings.TrimSuffix(file, ".toml"), data, folder)
	if err != nil {
		panic("lesson " + file + ": " + err.Error())
	}
	return lesson
}
