package text

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestAnEditKeepsEveryOtherByte(t *testing.T) {
	for _, c := range []struct {
		encoding encoding.Encoding
		words    string
	}{
		{charmap.Windows1251, "Угол поворота"}, {japanese.ShiftJIS, "角度、表の値。"}, {charmap.Windows1252, "Größe"},
		{unicode.UTF8, "γ\u00a0日"}, {unicode.UTF8BOM, "γ"}, {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "γ日"},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "é"}, {utf32.UTF32(utf32.BigEndian, utf32.UseBOM), "😀"},
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			encode := func(text string) string {
				text = strings.NewReplacer("\n", end, "WORDS", c.words).Replace(text)
				data, err := c.encoding.NewEncoder().String(text)
				if err != nil {
					t.Fatal(err)
				}
				return data
			}
			const before = "# WORDS \n\tangle = 45 # WORDS\n\ntitle = 'WORDS'\ngone = 1\n"
			edit := strings.NewReplacer("45", "30", "gone = 1\n", "a = 1\nb = 2\n").Replace
			read, _ := Decode([]byte(encode(before)))
			got, unsure := Rewrite([]byte(encode(before)), edit(read))
			if want := encode(edit(before)); string(got) != want || unsure != 0 {
				t.Errorf("%v: got %q, unsure of line %d\nwant %q", c.encoding, got, unsure, want)
			}
		}
	}
}

func TestNewLettersInAnUnknownEncodingAreInDoubt(t *testing.T) {
	const file = "# \xd3\xe3\xee\xeb\n"
	read, _ := Decode([]byte(file))
	for _, line := range []string{"# угол\n", "# é\n", "# Ã©\n"} {
		data, unsure := Rewrite([]byte(file), read+line)
		if back, _ := Decode(data); unsure != 2 || back != read+line || !strings.HasPrefix(string(data), file) {
			t.Errorf("%q gives %q, unsure of line %d", line, data, unsure)
		}
	}
}
