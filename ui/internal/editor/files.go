package editor

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/ui/internal/editor/internal/disk"
	"github.com/ceutui/ceutui/ui/internal/editor/internal/text"
)

// draftDelay is the most typing that a crash can lose.
const draftDelay = 300 * time.Millisecond

type (
	diskMsg  struct{}
	draftMsg struct{}
)

func (e *Editor) awaitDisk() tea.Msg {
	if e.watcher.Wait() {
		return diskMsg{}
	}
	return nil
}

func awaitDraft() tea.Cmd {
	return tea.Tick(draftDelay, func(time.Time) tea.Msg { return draftMsg{} })
}

// A question waits in the bottom row while work goes on. Its answers are control keys, so that
// one that appears in the middle of typing is not answered by accident.
type question struct {
	text         string
	takes, keeps string // what the two answers mean
	take, keep   func()
}

func (d *document) asking() *question {
	if d.conflict != nil {
		return d.conflict
	}
	return d.question
}

func (e *Editor) answer(take bool) {
	d := e.doc
	q := d.asking()
	if q == d.conflict {
		d.conflict = nil
	} else {
		d.question = nil
	}
	if take {
		q.take()
	} else {
		q.keep()
	}
}

func (d *document) name() string { return filepath.Base(d.path) }

// Unsaved lists the files that have changes.
func (e *Editor) Unsaved() []string {
	var paths []string
	for _, d := range e.docs {
		if d.dirty() {
			paths = append(paths, d.path)
		}
	}
	return paths
}

// Overlay returns the text of each file that has changes or is not on disk, by path.
func (e *Editor) Overlay() map[string]string {
	overlay := map[string]string{}
	for _, d := range e.docs {
		if d.dirty() || !d.fixed && !d.stored.Exists {
			overlay[d.path] = d.String()
		}
	}
	return overlay
}

// SaveAll saves every file that has changes. One that cannot be saved is shown, and stays in Unsaved.
func (e *Editor) SaveAll() Result {
	e.saveAll()
	return e.result(true)
}

func (e *Editor) saveAll() {
	for _, d := range e.docs {
		if (d.dirty() || d == e.doc && !d.fixed && !d.stored.Exists) && !e.save(d) {
			e.show(d)
			return
		}
	}
}

func (e *Editor) saveKey() {
	if len(e.Unsaved()) == 0 && (e.doc.stored.Exists || e.doc.fixed) {
		e.tell(Unchanged, "")
	}
	e.saveAll()
}

func (e *Editor) save(d *document) bool {
	if err := e.write(d); err != nil {
		_ = e.Preserve() // the same full disk may refuse this too, and the text is still here
		e.tell(Failed, fmt.Sprintf("%s is not saved: %v", d.name(), err))
		return false
	}
	d.stored = disk.Contents{Exists: true, Text: d.String(), Format: d.format}
	e.settle(d)
	e.watcher.Add(d.path) // its folder may be new
	e.events = append(e.events, Event{Kind: Saved, Path: d.path})
	return true
}

func (e *Editor) write(d *document) error {
	if e.refresh(d); d.conflict != nil {
		return errors.New("it changed on disk; choose which version to keep")
	}
	data, err := disk.Encode(d.Lines(), d.format)
	if err != nil {
		d.question = &question{
			text: d.format.Encoding.String() + " cannot store this text.", takes: "save as UTF-8", keeps: "go on editing",
			take: func() {
				d.format = source.Format{LineEnd: d.format.LineEnd}
				e.save(d)
			},
			keep: func() {},
		}
		return err
	}
	return disk.Write(d.path, data)
}

// settle notes that the buffer and its file agree.
func (e *Editor) settle(d *document) {
	d.Seal()
	d.saved, d.conflict, d.overwrite = d.Version(), nil, false
	e.drafts.Forget(d.path)
}

// Refresh looks for changes on disk at once, as after another editor ran.
func (e *Editor) Refresh() Result {
	for _, d := range e.docs {
		if !d.fixed {
			e.refresh(d)
		}
	}
	return e.result(true)
}

func (e *Editor) refresh(d *document) {
	now, err := disk.Read(d.path)
	switch {
	case err != nil:
		e.unreadable(d, err)
	case !now.Exists && d.stored.Exists:
		d.stored.Exists, d.saved, d.conflict, d.drafted = false, unsaved, nil, unsaved
		e.tell(Notice, d.name()+" was removed from the disk; saving writes it again")
	case !now.Exists:
	case now.Text == d.stored.Text && d.stored.Exists:
		d.conflict = nil
		if !d.dirty() {
			d.stored, d.format = now, now.Format
			d.SetEnds(now.Ends)
		}
	case !d.dirty(), d.String() == now.Text, d.String() == d.stored.Text:
		e.reload(d, now)
	default:
		if d.conflict == nil && d != e.doc {
			e.tell(Notice, d.name()+" changed on disk, and has unsaved changes here")
		}
		d.conflict = &question{
			text: "Changed on disk.", takes: "take that", keeps: "keep mine",
			take: func() { e.reload(d, now) },
			keep: func() { d.stored, d.saved = now, unsaved },
		}
	}
}

// unreadable asks before a file that is no longer text is written over.
func (e *Editor) unreadable(d *document, err error) {
	if d.overwrite {
		return
	}
	d.conflict = &question{
		text: fmt.Sprintf("On disk, %v.", cmp.Or(errors.Unwrap(err), err)), takes: "look again", keeps: "keep mine",
		take: func() { e.refresh(d) },
		keep: func() { d.overwrite, d.saved = true, unsaved },
	}
}

// reload takes the file's text as an edit, so that undo brings back what was here.
func (e *Editor) reload(d *document, now disk.Contents) {
	e.become(d, now.Text)
	d.SetEnds(now.Ends)
	d.stored, d.format = now, now.Format
	e.settle(d)
	e.events = append(e.events, Event{Kind: Reloaded, Path: d.path})
}

func (e *Editor) become(d *document, content string) {
	if d.String() != content {
		d.Edit(text.Single, func() { d.Become(content) })
		e.menu, e.mouse = nil, mouse{}
	}
}

// Preserve writes a recovery copy of all unsaved work now. Call it on a hang-up or a panic.
func (e *Editor) Preserve() error {
	var failure error
	for _, d := range e.docs {
		switch {
		case !d.dirty():
			e.drafts.Forget(d.path)
		case d.drafted != d.Edits():
			if err := e.drafts.Keep(d.path, d.String()); err != nil {
				failure = err
			} else {
				d.drafted = d.Edits()
			}
		}
	}
	return failure
}

// Recoverable lists the files with unsaved work from a run that was cut short. Opening one offers that work.
func (e *Editor) Recoverable() []string {
	var paths []string
	for _, draft := range e.drafts.Orphans() {
		if !slices.Contains(paths, draft.Path) {
			paths = append(paths, draft.Path)
		}
	}
	return paths
}

func (e *Editor) offerDraft(d *document) {
	for _, draft := range e.drafts.Orphans() {
		if draft.Path != d.path {
			continue
		}
		if draft.Text == d.stored.Text {
			draft.Discard()
			continue
		}
		d.question = &question{
			text: "Unsaved work from " + draft.Time.Local().Format("Jan 2 15:04") + ".", takes: "recover", keeps: "discard",
			take: func() {
				e.become(d, draft.Text)
				if e.Preserve() == nil {
					draft.Discard()
				}
			},
			keep: func() {
				draft.Discard()
				e.offerDraft(d)
			},
		}
		return
	}
}

// Close ends the editor. Unsaved work stays recoverable unless the user chose to discard it.
func (e *Editor) Close(discard bool) error {
	defer e.watcher.Close()
	defer e.drafts.Close()
	if !discard {
		return e.Preserve()
	}
	for _, d := range e.docs {
		e.drafts.Forget(d.path)
	}
	return nil
}
