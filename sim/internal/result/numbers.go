package result

import (
	"encoding/json"
	"errors"
	"math"
	"strconv"
)

// Number is a float64 that is written as null when undefined (NaN).
type Number float64

// Numbers is a list in which NaN, written as null, marks what is undefined.
type Numbers []float64

// Counts is a list in which −1, written as null, marks what is not a count.
type Counts []int64

// None marks an entry of Counts that is not a count.
const None = -1

func appendNumber(b []byte, x float64) []byte {
	size := math.Abs(x)
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return append(b, "null"...)
	case x == 0:
		return append(b, '0') // never −0
	case size < 1e-6 || size >= 1e21:
		return strconv.AppendFloat(b, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(b, x, 'f', -1, 64)
}

func appendCount(b []byte, n int64) []byte {
	if n == None {
		return append(b, "null"...)
	}
	return strconv.AppendInt(b, n, 10)
}

func marshalList[T float64 | int64](list []T, appendOne func([]byte, T) []byte) []byte {
	b := []byte{'['}
	for i, x := range list {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendOne(b, x)
	}
	return append(b, ']')
}

func unmarshalList[T float64 | int64](data []byte, null T) ([]T, error) {
	var entries []*T
	if err := json.Unmarshal(data, &entries); err != nil || entries == nil {
		return nil, err
	}
	list := make([]T, len(entries))
	for i, entry := range entries {
		list[i] = null
		if entry != nil {
			list[i] = *entry
		}
	}
	return list, nil
}

// MarshalJSON implements json.Marshaler.
func (x Number) MarshalJSON() ([]byte, error) { return appendNumber(nil, float64(x)), nil }

// UnmarshalJSON implements json.Unmarshaler.
func (x *Number) UnmarshalJSON(data []byte) error {
	*x = Number(math.NaN())
	return json.Unmarshal(data, (*float64)(x)) // null leaves the NaN
}

// MarshalJSON implements json.Marshaler.
func (list Numbers) MarshalJSON() ([]byte, error) { return marshalList(list, appendNumber), nil }

// UnmarshalJSON implements json.Unmarshaler.
func (list *Numbers) UnmarshalJSON(data []byte) (err error) {
	*list, err = unmarshalList(data, math.NaN())
	return err
}

// MarshalJSON implements json.Marshaler.
func (list Counts) MarshalJSON() ([]byte, error) { return marshalList(list, appendCount), nil }

// UnmarshalJSON implements json.Unmarshaler.
func (list *Counts) UnmarshalJSON(data []byte) (err error) {
	*list, err = unmarshalList[int64](data, None)
	for _, n := range *list {
		if n < None || n > 1e17 {
			return errors.New("a count must be from 0 to 1e17")
		}
	}
	return err
}

// WholeCount returns a measured number as a count, or None if it is none, as a corrected rate is.
func WholeCount(x float64) int64 {
	if x != math.Trunc(x) || x < 0 || x > 1e17 {
		return None
	}
	return int64(x)
}
