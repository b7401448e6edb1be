package frozen

import "asiento/internal/calc/edition"

func released(e *edition.Edition) bool { return e.Name == "2026.1" || e.Name == "classic.1" }
