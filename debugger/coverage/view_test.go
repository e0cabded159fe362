package coverage_test

import (
	"testing"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/coverage"
	"github.com/ceutui/ceutui/internal/launch"
	"github.com/ceutui/ceutui/internal/testenv"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func TestAViewRemembersWhatItsHistoryHasDropped(t *testing.T) {
	testenv.Need(t, "cc")
	const text = `input void A, B;
var int n = 0;
await A;
watching B do
    every 1ms do n = n + 1; end
end
escape n;`
	config := launch.Config{Budget: 1 << 20, Compiler: compiler.Options{Overlay: map[string]string{source.Abs("main.ceu"): text}}}
	session, err := launch.Open(t.Context(), "main.ceu", config)
	if err != nil {
		t.Fatal(err)
	}
	defer session.Close()
	first := session.View()
	for _, line := range []string{"emit A", "wait 200s", "goto start"} {
		if _, err := session.Exec(t.Context(), line); err != nil {
			t.Fatal(err)
		}
	}
	if !session.View().Timeline().Trimmed {
		t.Fatal("the history is still whole")
	}
	gaps := session.View().Coverage().Gaps()
	if len(gaps) != 2 || gaps[0].Kind != coverage.NeverWoken || gaps[0].Line != 4 || gaps[1].Kind != coverage.NeverRun || gaps[1].Line != 7 {
		t.Errorf("the gaps are %v", gaps)
	}
	if woken := first.Coverage().Awaits(); woken != (coverage.Ratio{Total: 3}) {
		t.Errorf("the first view has changed: %v", woken)
	}
}
