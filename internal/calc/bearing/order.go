package bearing

import "slices"

// ToOrder is the designation of the bearing that was calculated: its code, amended to state the
// figures. It also reports whether a suffix of the code said otherwise. A code that is only a name
// takes no suffix but those of clearance and precision, since the rest may be part of the product.
func ToOrder(code string, figures *Figures) (designation string, contradicted bool) {
	if code == "" {
		return "", false
	}
	d, err := Decode(code)
	named := err != nil
	for _, f := range amendables {
		value := f.read(figures)
		if !named && len(d.contrary) == 0 && f.read(&d.Figures) == value {
			continue
		}
		stated := slices.ContainsFunc(d.Parts, f.statedBy) || named && f.inName.MatchString(code)
		if value == f.plain && (named || !stated) || named && f.rank < rankPrecision {
			continue
		}
		amended := f.amend(code, value)
		code, contradicted = amended, contradicted || stated && amended != code
	}
	return code, contradicted
}

func (f amendable) statedBy(p Part) bool {
	return suffixRank(p) == f.rank || f.rank == rankClearance && p.Term == precisionWithClearance
}
