package param

import (
	"encoding/json"
	"errors"
)

// Value is a parameter's setting: a word if Word is set, else a number.
type Value struct {
	Number float64
	Word   string
}

// Values holds settings by parameter name.
type Values map[string]Value

// Number returns the Value of a number.
func Number(x float64) Value { return Value{Number: x} }

// Word returns the Value of a word.
func Word(word string) Value { return Value{Word: word} }

// String returns the value as a user would type it.
func (v Value) String() string {
	if v.Word != "" {
		return v.Word
	}
	return FormatNumber(v.Number)
}

// MarshalJSON writes a JSON string or number.
func (v Value) MarshalJSON() ([]byte, error) {
	if v.Word != "" {
		return json.Marshal(v.Word)
	}
	return json.Marshal(v.Number)
}

// UnmarshalJSON reads a JSON string or number.
func (v *Value) UnmarshalJSON(data []byte) error {
	*v = Value{}
	if string(data) == "null" || json.Unmarshal(data, &v.Number) != nil && json.Unmarshal(data, &v.Word) != nil {
		return errors.New("a parameter must be a number or a word")
	}
	return nil
}
