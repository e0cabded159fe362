package ui

import (
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

// monkeyKeys has no slash, so that whatever gets saved is in the test's own folder.
var monkeyKeys = append(strings.Split("ssssnnorrcpSNORCgiittTbBwwWPV=.xeEfFAML:?z<>{}[]]1234567+-!djkuH% 世é", ""),
	strings.Fields(`enter enter enter esc esc esc esc esc esc tab tab shift+tab up down down down left right home end pgup pgdown
		backspace delete shift+down ctrl+p ctrl+f ctrl+g ctrl+r ctrl+s ctrl+z ctrl+y ctrl+c ctrl+v ctrl+x ctrl+n ctrl+k ctrl+t f1 f8 f9 f11 f12`)...)

// The harness checks each frame.
func TestNoKeyOverflowsTheScreen(t *testing.T) {
	sizes := [][2]int{{80, 24}, {120, 36}, {20, 5}, {60, 14}, {61, 20}, {59, 40}, {200, 9}, {3, 3}, {1, 1}}
	for seed, name := range []string{"counter.ceu", "tree.ceu", "swarm.ceu"} {
		t.Run(name, func(t *testing.T) {
			u := debugs(t, name)
			t.Chdir(filepath.Dir(u.app.program.Path()))
			random := rand.New(rand.NewPCG(uint64(seed), 1))
			for i := range 1350 {
				if i%150 == 0 {
					size := sizes[(i/150+seed)%len(sizes)]
					u.resizes(size[0], size[1])
				}
				u.fumbles(random)
			}
		})
	}
}

func (u *user) fumbles(random *rand.Rand) {
	switch n := random.IntN(40); {
	case n == 0:
		u.update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("a\t世\x1b[2J\n\u202e"), Paste: true})
	case n < 6:
		buttons := []tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonLeft, tea.MouseButtonWheelUp, tea.MouseButtonWheelDown}
		u.update(tea.MouseMsg{
			X: random.IntN(u.glass.width + 2), Y: random.IntN(u.glass.height + 2),
			Button: buttons[random.IntN(len(buttons))], Action: tea.MouseAction(random.IntN(3)),
		})
	default:
		u.types(monkeyKeys[random.IntN(len(monkeyKeys))])
	}
	for range 3 { // a few, since a running program never stops sending
		select {
		case msg := <-u.inbox:
			u.update(msg)
		default:
		}
	}
}
