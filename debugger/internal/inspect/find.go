package inspect

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/source"
)

// FindFile finds a file by its name, its path or the end of either. No name means the main file.
func FindFile(p *debuginfo.Program, name string) (int, error) {
	path := source.Abs(name)
	tests := []func(debuginfo.File) bool{
		func(f debuginfo.File) bool { return name == "" || f.Name == name || f.Path == path },
		func(f debuginfo.File) bool {
			return strings.HasSuffix("/"+filepath.ToSlash(f.Name), "/"+filepath.ToSlash(name))
		},
	}
	for _, test := range tests {
		if i := slices.IndexFunc(p.Files, test); i >= 0 {
			return i, nil
		}
	}
	var names []string
	for _, f := range p.Files {
		names = append(names, f.Name)
	}
	return 0, fmt.Errorf("the program has no file %s; its files are %s", name, strings.Join(names, ", "))
}

// FindEvents finds the events of a name among those that fit. Its error calls them by a noun.
func FindEvents(m Machine, name string, fits func(debuginfo.Event) bool, noun string) (found []int, err error) {
	var names []string
	for i, e := range m.Events {
		if fits(e) {
			if e.Name == name {
				found = append(found, i)
			}
			if !e.Thrown || !slices.Contains(names, e.Name) {
				names = append(names, e.Name)
			}
		}
	}
	hint := DidYouMean(name, names)
	switch {
	case len(found) > 0:
		return found, nil
	case len(names) == 0:
		hint = "; the program declares none"
	case hint == "" && len(names) <= 12:
		hint = "; the program has " + strings.Join(names, ", ")
	}
	return nil, fmt.Errorf("there is no %s `%s`%s", noun, name, hint)
}
