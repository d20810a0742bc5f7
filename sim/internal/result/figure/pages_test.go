package figure

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestAnImageInAPDFIsUpright(t *testing.T) {
	if _, err := exec.LookPath("pdftoppm"); err != nil {
		t.Skip("no pdftoppm on PATH")
	}
	pixels := image.NewGray(image.Rect(0, 0, 1, 2))
	pixels.SetGray(0, 1, color.Gray{Y: 128}) // black over grey
	page := newPage("pdf", 100, 100)
	page.DrawImage(vg.Rectangle{Min: vg.Point{Y: 60}, Max: vg.Point{X: 100, Y: 100}}, pixels)
	file, err := os.Create(filepath.Join(t.TempDir(), "page.pdf"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if _, err := page.WriteTo(file); err != nil {
		t.Fatal(err)
	}
	rendered, err := exec.Command("pdftoppm", "-png", "-r", "72", file.Name()).Output()
	if err != nil {
		t.Fatal(err)
	}
	seen, err := png.Decode(bytes.NewReader(rendered))
	if err != nil {
		t.Fatal(err)
	}
	for y, want := range map[int]uint8{5: 0, 35: 128, 70: 255} {
		if got := color.GrayModel.Convert(seen.At(50, y)).(color.Gray).Y; got != want {
			t.Errorf("%d points from the top: grey %d, want %d", y, got, want)
		}
	}
}
