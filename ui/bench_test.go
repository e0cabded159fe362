package ui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/internal/launch"
)

// benchmarkKeys times each key up to the frame that shows its whole effect.
func benchmarkKeys(b *testing.B, u *user, keys ...tea.KeyMsg) {
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		for msg := tea.Msg(keys[i%len(keys)]); ; msg = <-u.inbox {
			u.app.Update(msg)
			if u.app.View(); !u.app.queue.Busy() {
				break
			}
		}
	}
}

func letter(r rune) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}} }

func BenchmarkKeyWith10000Organisms(b *testing.B) {
	backend := host{launch.Config{Compiler: compiler.Options{Defines: []string{"BEES=10000"}}}}
	u := starts(b, Options{Path: workspace(b, "swarm.ceu"), Backend: backend}).sees("paused")
	u.commands("reaction", "break bee.ceu:14 if id == 5000", "emit BUZZ", "delete").sees("10000/∞")
	for _, name := range []string{"Trails", "Gates", "Timers", "Reactions"} {
		b.Run("step/"+name, func(b *testing.B) { benchmarkKeys(b, u.commands("show "+name), letter('s'), letter('S')) })
	}
	b.Run("scroll", func(b *testing.B) {
		benchmarkKeys(b, u.commands("show Trails"), keyNamed["pgdown"], keyNamed["up"])
	})
}

func BenchmarkKeyWith20000Lines(b *testing.B) {
	text := "var int v = 0;\n" + strings.Repeat("v = v + 1; // one more\n"+strings.Repeat("// a line about \"it\"\n", 9), 2000) + "escape v;\n"
	u := starts(b, Options{Path: write(b, workspace(b, "long.ceu"), text)}).sees("paused").commands("step 1000")
	b.Run("step", func(b *testing.B) { benchmarkKeys(b, u, letter('s'), letter('S')) })
	b.Run("scroll", func(b *testing.B) { benchmarkKeys(b, u, keyNamed["pgdown"], keyNamed["pgup"]) })
	b.Run("type", func(b *testing.B) { benchmarkKeys(b, u.types("e"), letter('x'), keyNamed["backspace"]) })
}
