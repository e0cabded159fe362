package debuginfo

import (
	"cmp"
	"regexp"
)

var modernPin = regexp.MustCompile(`^(PIN|OUT|PWM)_(\d\d)$`)

// ModernPin is the name that older programs have for a pin's event of Céu 0.20 or later: PIN13 for PIN_13 and OUT_13,
// and PWM03 for PWM_03. It is "" for any other name.
func ModernPin(name string) string {
	match := modernPin.FindStringSubmatch(name)
	switch {
	case match == nil:
		return ""
	case match[1] == "PWM":
		return "PWM" + match[2]
	}
	return "PIN" + match[2]
}

// DeviceName is the name by which boards and their simulator know e.
func (e Event) DeviceName() string { return cmp.Or(e.Pin, e.Name) }
