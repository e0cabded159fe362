package ui

import (
	"errors"
	"os/exec"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/themes"
	"github.com/ceutui/ceutui/ui/internal/board"
	"github.com/ceutui/ceutui/ui/internal/dialog"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
	"github.com/ceutui/ceutui/ui/internal/program"
	"github.com/ceutui/ceutui/ui/internal/queue"
	"github.com/ceutui/ceutui/ui/internal/screen"
	"github.com/ceutui/ceutui/ui/internal/store"
	"github.com/ceutui/ceutui/ui/internal/work"
)

// A terminal is what the model needs of a screen.Screen.
type terminal interface {
	TrackPointer(on bool)
	Size() (width, height int)
	Paint(rows []string)
	Invalidate()
	AskBackground()
	Copy(text string)
	Run(cmd *exec.Cmd, done tea.ExecCallback) tea.Cmd
	Suspend(done tea.ExecCallback) tea.Cmd
}

// app is the Bubble Tea model. It is also the pane.Host.
type app struct {
	*work.Group

	options  Options
	terminal terminal
	store    store.Store
	cmds     []tea.Cmd // for Bubble Tea, when this update is over
	keys     screen.Keys

	look    look
	desk    desk
	panes   panes
	actions []action
	program *program.Program
	queue   *queue.Queue
	board   *board.Board
	chosen  choice

	dialog     dialog.Dialog // nil when there is none
	message    message
	history    []string // of the prompt
	lastInput  string   // where the input picker opens
	afterBuild []func() // what was typed ahead, and needs the program
	discard    bool     // the user quit without saving
}

// A call is a message that runs on the IDE's goroutine.
type call func()

func newApp(options Options, t terminal, colours themes.Colours, send func(tea.Msg)) (*app, error) {
	a := &app{options: options, terminal: t, store: store.Store{ConfigDir: options.ConfigDir, StateDir: options.StateDir}}
	settings, err := a.store.Settings()
	a.Fail(err)
	if err := a.startTheme(colours, settings.Theme); err != nil {
		return nil, err
	}
	a.Group = work.NewGroup(func(f func()) { send(call(f)) })
	a.program = program.New(a.Group, a.store, program.Events{Started: a.sessionStarted, Failed: a.sessionFailed, Moved: a.moved, Ended: a.sessionEnded})
	a.queue, a.board = queue.New(a.Group, a.finished), board.New(a.Group)
	a.desk.Layout.Layout = settings.Layout
	a.desk.Width, a.desk.Height = t.Size()
	a.desk.tabs = a.newTabs(settings)
	a.desk.focus, a.desk.lastBox = a.desk.tabs[0], a.desk.tabs[0]
	a.actions = a.newActions()
	return a, nil
}

// Init implements tea.Model.
func (a *app) Init() tea.Cmd {
	a.terminal.AskBackground()
	if a.options.Path == "" || isFolder(a.options.Path) {
		a.openFile(a.options.Path)
	} else {
		a.open(a.options.Path, a.options.Attach)
	}
	a.cmds = append(a.cmds, a.panes.source.Init())
	return a.settle()
}

// Update implements tea.Model.
func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if key, ok := msg.(tea.KeyMsg); ok {
		for _, msg := range a.keys.Filter(key) {
			a.handle(msg)
			a.arrange()
		}
	} else {
		a.handle(msg)
	}
	return a, a.settle()
}

func (a *app) handle(msg tea.Msg) {
	switch msg := msg.(type) {
	case call:
		msg()
	case tea.KeyMsg:
		a.press(msg)
	case tea.MouseMsg:
		a.point(msg)
	case tea.WindowSizeMsg:
		a.resize(msg.Width, msg.Height)
	case screen.Background:
		a.setBackground(msg.Dark)
	case screen.Event:
		a.signal(msg)
	default:
		a.panes.source.Give(msg)
	}
}

// settle does what follows from any message.
func (a *app) settle() tea.Cmd {
	if session := a.program.Session(); session != nil && !a.program.Opening() {
		a.queue.Dispatch(session)
	}
	a.arrange()
	cmds := a.cmds
	a.cmds = nil
	return tea.Batch(cmds...)
}

func (a *app) signal(event screen.Event) {
	switch event {
	case screen.Resized:
		a.resize(a.terminal.Size())
	case screen.Interrupted:
		a.interrupt()
	case screen.Suspended:
		a.suspend()
	case screen.Terminated:
		a.exit()
	}
}

func (a *app) resize(width, height int) {
	a.desk.Width, a.desk.Height = max(width, 1), max(height, 1)
	a.terminal.Invalidate()
	a.arrange()
	a.broadcast(tea.WindowSizeMsg{Width: width, Height: height})
}

// View implements tea.Model. It paints the terminal itself: see package screen.
func (a *app) View() string {
	a.terminal.TrackPointer(a.tracking())
	a.terminal.Paint(a.frame())
	return ""
}

// frame is the screen: exactly as many rows and columns as it has.
func (a *app) frame() []string {
	width := a.desk.Width
	rows := make([]string, a.desk.Height)
	a.panes.source.Notices = a.noticeTexts()
	a.drawPanes(rows)
	rows[len(rows)-1] = a.look.paint.RowOn(draw.Bar, a.footer(), width)
	rows[0] = a.look.paint.RowOn(draw.Bar, a.header(), width)
	a.drawMessage(rows)
	if a.dialog != nil {
		a.dialog.Draw(rows, a.look.paint, width)
	}
	return strings.Split(a.look.theme.Backdrop(strings.Join(rows, "\n"), width), "\n")
}

func (a *app) exit() { a.cmds = append(a.cmds, tea.Quit) }

// close keeps unsaved work, and ends all that the IDE started.
func (a *app) close() error {
	err := errors.Join(a.panes.source.Close(a.discard), a.record())
	a.EndWork()
	return err
}

// back returns the callback for when another program gives the terminal back.
func (a *app) back(then func(error)) tea.ExecCallback {
	a.Fail(a.panes.source.Preserve())
	return func(err error) tea.Msg {
		return call(func() {
			a.resize(a.terminal.Size())
			then(err)
		})
	}
}

func (a *app) suspend() { a.cmds = append(a.cmds, a.terminal.Suspend(a.back(a.Fail))) }

var _ pane.Host = (*app)(nil)
