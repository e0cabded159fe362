package inspect_test

import "testing"

const modernValues = `input none A;
data Turn as nothing;
data Turn.Left as -1;
data Turn.Right as 1;
data Shape with
    var int area;
end
data Shape.Path with
    var[3] u8 steps;
    var[] Turn turns;
end
var Turn turn = val Turn.Left();
var Shape.Path path = val Shape.Path(7, [1, 2], [turn]);
var Shape.Path copy = path;
var& Shape shape = &copy;
var[3*] int ring = [1, 2, 3];
$ring = 1;
ring = ring .. [4, 5];
var&[] int view = &ring;
var[] byte text = [] .. "hi";
var[] byte bytes = [1, 2];
await A;
ring[2] = 6;
copy.steps[1] = 9;
await FOREVER;`

func TestDataHasItsDynamicTypeAndARingItsOrder(t *testing.T) {
	for name, open := range map[string]opener{"host": onHost, "uno": onUno} {
		t.Run(name, func(t *testing.T) {
			u := debug(t, open, "0.40", modernValues)
			u.types("continue", `expect text == "hi"`, `expect text == "hi\0"`, "expect shape is Shape.Path")
			u.prints(map[string]string{
				"shape": "Shape.Path(7, [1, 2], [Turn.Left()])", "shape.steps[1]": "2", "(shape as Shape.Path).area": "7",
				"turn": "Turn.Left()", "turn as int": "-1", "turn is Turn": "true", "turn is Turn.Right": "false",
				"ring": "[3, 4, 5]", "view[2]": "5", "$view as real": "3", "$$ring": "3", "$$view": "3", "$$bytes": "2",
				"text": `"hi\0"`, "bytes": "[1, 2]",
				"turn as Turn.Right": "error: the value is of type `Turn.Left`, not `Turn.Right`",
				"ring[3]":            "error: index 3 is out of range: the length is 3",
			})
			u.types("emit A")
			u.prints(map[string]string{"ring": "[3, 4, 6]", "copy.steps": "[1, 9]", "path.steps": "[1, 2]"})
		})
	}
}
