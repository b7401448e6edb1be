package tool

func calculators() []calculator {
	return []calculator{
		define("limits", Limits),
		define("fit", Fit),
		define("find-fit", FindFit),
		define("seat", Seat),
		define("recommend", Recommend),
		define("designation", Designation),
		define("shaft", Shaft),
		define("interference-loss", InterferenceLoss),
		define("clearance", Clearance),
		define("life", Life),
		define("press-fit", PressFit),
		define("lubrication", Lubrication),
		define("explore", Explore),
		define("design", Design),
	}
}
