package op

import (
	"fmt"
	"time"
)

// Pin sets a simulated digital pin to 0 or 1: for some time or, if that is 0, for good.
func Pin(number, level int, hold time.Duration) Device { return setLevel("pin", number, level, hold) }

// Analog is Pin for an analog input.
func Analog(number, value int, hold time.Duration) Device {
	return setLevel("analog", number, value, hold)
}

func setLevel(device string, number, value int, hold time.Duration) Device {
	action := fmt.Sprintf("%s %d %d", device, number, value)
	if hold > 0 {
		action += " for " + hold.String()
	}
	return Device{Action: action}
}
