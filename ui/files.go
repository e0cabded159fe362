package ui

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/ui/internal/dialog"
	"github.com/ceutui/ceutui/ui/internal/program"
)

// How far the picker looks for files nearby.
const (
	searchDepth   = 3
	searchEntries = 5000
)

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// openFile runs a program, only shows any other file, and offers what is in a folder.
func (a *app) openFile(path string) {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			path = filepath.Join(home, rest)
		}
	}
	switch {
	case path == "":
		a.pickFile(filepath.Dir(cmp.Or(a.program.Path(), ".")))
	case isFolder(path):
		a.pickFile(path)
	case program.CanOpen(path) && source.Abs(path) != source.Abs(a.program.Path()):
		a.open(path, false)
	default:
		a.Fail(a.panes.source.Open(path))
		a.Focus("Source")
	}
}

// A fileList gathers the picker's items, each file once.
type fileList struct {
	items []dialog.Item
	seen  map[string]bool
}

func (l *fileList) add(path, tag string, pick func()) {
	if !l.seen[source.Abs(path)] {
		l.seen[source.Abs(path)] = true
		l.items = append(l.items, dialog.Item{Name: filepath.Base(path), Detail: folderOf(path), Tag: tag, Pick: func(string) { pick() }})
	}
}

// pickFile offers the program's own files, unsaved work, recent programs, the examples and what is in a folder.
func (a *app) pickFile(dir string) {
	list := fileList{seen: map[string]bool{}}
	add := func(path, tag string) { list.add(path, tag, func() { a.openFile(nearer(path)) }) }
	a.addOwnFiles(&list)
	for _, path := range a.panes.source.Recoverable() {
		add(path, "unsaved work")
	}
	for _, recent := range a.store.Recent() {
		if _, err := os.Stat(recent.Path); err == nil {
			add(recent.Path, "recent")
		}
	}
	for _, example := range a.options.Examples {
		list.items = append(list.items, dialog.Item{Name: example.Name, Detail: example.About, Tag: "example", Pick: func(string) { a.openExample(example) }})
	}
	picker := &dialog.Picker{Title: "Open a program, or type a new name", Empty: "There is no program here. Type a name to start one.", Other: a.typedFile}
	a.dialog = picker.With(list.items)
	a.Go(func(ctx context.Context) func() {
		paths := nearby(ctx, dir)
		return func() {
			for _, path := range paths {
				if program.CanOpen(path) || a.program.Path() != "" {
					add(path, "")
				}
			}
			picker.With(list.items)
		}
	})
}

func (a *app) addOwnFiles(list *fileList) {
	view := a.program.View()
	if view == nil {
		return
	}
	for i, file := range view.Program().Files {
		tag := "included"
		if i == 0 {
			tag = "main"
		}
		list.add(cmp.Or(file.Path, file.Name), tag, func() {
			a.Fail(a.panes.source.ShowFile(view, i))
			a.Focus("Source")
		})
	}
}

func (a *app) typedFile(path string) (dialog.Item, bool) {
	tag := "this path"
	if _, err := os.Stat(path); err != nil && !strings.HasPrefix(path, "~/") {
		if tag = "new file"; filepath.Ext(path) == "" {
			path += ".ceu"
		}
	}
	return dialog.Item{Name: path, Tag: tag, Pick: func(string) { a.openFile(path) }}, true
}

// nearby lists the programs and scripts under a folder.
func nearby(ctx context.Context, root string) (paths []string) {
	entries := 0
	_ = fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		switch entries++; {
		case ctx.Err() != nil || entries > searchEntries:
			return fs.SkipAll
		case err != nil || path == ".":
		case entry.IsDir() && (strings.HasPrefix(entry.Name(), ".") || strings.Count(path, "/") >= searchDepth):
			return fs.SkipDir
		case !entry.IsDir() && (program.CanOpen(path) || filepath.Ext(path) == ".script"):
			paths = append(paths, filepath.Join(root, path))
		}
		return nil
	})
	return paths
}

// nearer writes a path from the working folder, if it is under it.
func nearer(path string) string {
	if relative, err := filepath.Rel(source.Abs("."), source.Abs(path)); err == nil && filepath.IsLocal(relative) {
		return relative
	}
	return path
}

func folderOf(path string) string {
	dir := filepath.Dir(nearer(path))
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(dir, home+string(filepath.Separator)) {
		return "~" + dir[len(home):]
	}
	if dir == "." {
		return ""
	}
	return dir
}
