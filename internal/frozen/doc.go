// Package frozen guards the editions against drift. Its tests recalculate a
// stored set of designs and measurements under each edition and compare the
// digests. They also show that the sets reach every code that can be stored,
// and that each can still be put into words.
//
// docs/proof.md describes the files in testdata, and how they are added to.
package frozen
