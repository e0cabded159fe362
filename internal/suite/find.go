// Package suite finds the programs that have a script of their name, runs them as tests, and reports on them.
package suite

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/source"
)

const scriptExtension = ".script"

var programExtensions = []string{".ceu", ".felm", ".lua"}

// A Test is a program and its script.
type Test struct{ Program, Script string }

// Find lists the tests that some paths name, each once. A path is a program, a script or a folder.
func Find(paths []string) ([]Test, error) {
	var tests []Test
	seen := map[string]bool{}
	for _, path := range paths {
		found, err := findAt(path)
		if err != nil {
			return nil, err
		}
		for _, test := range found {
			if whole := source.Abs(test.Program); !seen[whole] {
				seen[whole], tests = true, append(tests, test)
			}
		}
	}
	if len(tests) == 0 {
		return nil, fmt.Errorf("no program under %s has a script of its name, as main.ceu has in main%s", strings.Join(paths, " or "), scriptExtension)
	}
	return tests, nil
}

func findAt(path string) ([]Test, error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, unreadable(path, err)
	case info.IsDir():
		return findUnder(path)
	case filepath.Ext(path) == scriptExtension:
		return programsOf(path)
	case !isProgram(path):
		return nil, fmt.Errorf("%s is not a program (%s), a script or a folder", path, strings.Join(programExtensions, ", "))
	case !isFile(scriptOf(path)):
		return nil, fmt.Errorf("%s has no script: write its inputs and expectations in %s", path, scriptOf(path))
	}
	return []Test{{path, scriptOf(path)}}, nil
}

func findUnder(folder string) (tests []Test, err error) {
	root := folder + string(filepath.Separator) // so that a link that was asked for is followed
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		hidden := path != root && strings.HasPrefix(filepath.Base(path), ".")
		switch {
		case err != nil:
			return unreadable(path, err)
		case hidden && entry.IsDir():
			return filepath.SkipDir
		case !hidden && isProgram(path) && isFile(path) && isFile(scriptOf(path)):
			tests = append(tests, Test{path, scriptOf(path)})
		}
		return nil
	})
	return tests, err
}

func programsOf(script string) (tests []Test, err error) {
	for _, extension := range programExtensions {
		if program := stem(script) + extension; isFile(program) {
			tests = append(tests, Test{program, script})
		}
	}
	if len(tests) == 0 {
		return nil, fmt.Errorf("%s has no program of its name; `ceutui run PROGRAM --script %[1]s` runs it with any", script)
	}
	return tests, nil
}

func unreadable(path string, cause error) error {
	if named, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = named.Err
	}
	return &source.ReadError{Path: path, Cause: cause}
}

func stem(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }

func scriptOf(program string) string { return stem(program) + scriptExtension }

func isProgram(path string) bool {
	return slices.Contains(programExtensions, strings.ToLower(filepath.Ext(path)))
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
