package projectfile

import (
	"time"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	jsonv1 "github.com/go-json-experiment/json/v1"
)

var marshalOptions = json.JoinOptions(
	jsonv1.OmitEmptyWithLegacySemantics(true),
	jsontext.AllowInvalidUTF8(true),
	json.WithMarshalers(json.MarshalFunc(func(t time.Time) ([]byte, error) { return t.UTC().MarshalJSON() })),
)

// Marshal writes JSON as a project file has it, and so as the API gives it.
// It differs from encoding/json in that an empty list is never null and every time is in UTC.
func Marshal(value any) ([]byte, error) { return json.Marshal(value, marshalOptions) }
