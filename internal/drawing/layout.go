package drawing

import (
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/seat"
)

// ShaftLayout is what the picture of a shaft shows.
type ShaftLayout struct {
	Bearings []Bearing
	Items    []Item
	// Rotating is the ring that turns; empty says nothing of rotation.
	Rotating seat.Ring
	SpeedRPM *float64
}

// Side is a direction along the shaft; zero is not stated.
type Side int

// The sides; x grows to the right.
const (
	Left  Side = -1
	Right Side = 1
)

// Pairing is the arrangement of a matched set, as in [bearing.Bearing]; empty is one bearing.
type Pairing string

// The pairings.
const (
	BackToBack Pairing = "o"
	FaceToFace Pairing = "x"
	Tandem     Pairing = "tandem"
)

// Place is what bearings and other items have in common.
type Place struct {
	Name string
	// XMM is the middle, along the shaft. Unless every place has one, they are spread evenly.
	XMM *float64
	// RadialN and AxialN are drawn as arrows with their size, unless zero. A
	// positive radial load points down.
	RadialN, AxialN float64
	// Thrust is the way the axial load points; if not stated, its arrow has two heads.
	Thrust   Side
	Selected bool
}

// Bearing is one support. Without a type it is drawn as an empty place.
type Bearing struct {
	Place
	Code    string
	Figures bearing.Figures
	Role    seat.Role
	Pairing Pairing
	// SetOf is the number of bearings in a matched set; zero is two.
	SetOf int
	// Resists is the way in which a one-way bearing stops the shaft. If not
	// stated it is towards the nearer end, and the picture says that this is assumed.
	Resists Side
	Sleeve  bool
	// Reaction says that the loads are the support's reactions, so that a positive radial one points up.
	Reaction bool
	// ShaftFit and HousingFit read like "Ø25.4 k6"; the picture puts in the reader's decimal sign.
	ShaftFit, HousingFit string
}

// ItemKind is what sits on or acts on the shaft.
type ItemKind string

// The kinds of item.
const (
	Gear      ItemKind = "gear"
	Pulley    ItemKind = "pulley"
	Mass      ItemKind = "mass"
	Force     ItemKind = "force"
	Couple    ItemKind = "couple"
	PlainSeat ItemKind = "seat"
)

// Item is anything along the shaft that is not a bearing.
type Item struct {
	Place
	Kind ItemKind
	// Label goes below the item: a fit such as "Ø40 H7/s6", or a mass or a moment with its unit.
	Label string
	// Anticlockwise turns a couple's arrow round.
	Anticlockwise bool
}
