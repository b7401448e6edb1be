package spreadsheet

import (
	"bytes"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"

	"asiento/internal/calc/trace"
)

const western = "windows-1252"

var codePages = map[string]*charmap.Charmap{
	western: charmap.Windows1252, "windows-1250": charmap.Windows1250, "windows-1251": charmap.Windows1251,
	"ibm850": charmap.CodePage850, "macintosh": charmap.Macintosh,
}

// Encodings lists the code pages that can be chosen.
func Encodings() []string { return slices.Sorted(maps.Keys(codePages)) }

// decode gives a file's text, and its code page unless it is Unicode.
func decode(content []byte, chosen string) (text, codePage string, err error) {
	if order, ok := utf16Order(content); ok {
		decoded, err := utf.UTF16(order, utf.UseBOM).NewDecoder().Bytes(content)
		if err != nil || bytes.ContainsRune(decoded, utf8.RuneError) {
			return "", "", trace.Refuse(FileField, "sheet.not_a_table")
		}
		content = decoded
	}
	if binary(content) {
		return "", "", trace.Refuse(FileField, "sheet.not_a_table")
	}
	content, marked := bytes.CutPrefix(content, []byte("\ufeff"))
	if utf8.Valid(content) {
		return string(content), "", nil
	}
	sound, broken, first := countUTF8(content)
	if marked || chosen == "" && sound >= broken {
		return "", "", trace.Refuse(FileField, "sheet.mixed_encoding", rowNumber(1+bytes.Count(content[:first], []byte("\n"))))
	}
	if chosen != "" {
		if err := trace.OneOf(EncodingField, chosen, Encodings()...); err != nil {
			return "", "", err
		}
		text, err = codePages[chosen].NewDecoder().String(string(content))
		return text, chosen, err
	}
	if text, err = codePages[western].NewDecoder().String(string(content)); err != nil {
		return "", "", err
	}
	if word, row := strangeWord(text); word != "" {
		return "", "", trace.Refuse(EncodingField, "sheet.code_page", rowNumber(row), trace.Text("text", word))
	}
	return text, western, nil
}

// utf16Order knows UTF-16 by its mark, or else by the zero in every other byte of Latin text.
func utf16Order(content []byte) (utf.Endianness, bool) {
	head := content[:min(len(content), 400)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch often := len(head) / 4; {
	case bytes.HasPrefix(head, []byte{0xFF, 0xFE}), zeros[1] > often && zeros[0] == 0:
		return utf.LittleEndian, true
	case bytes.HasPrefix(head, []byte{0xFE, 0xFF}), zeros[0] > often && zeros[1] == 0:
		return utf.BigEndian, true
	}
	return utf.LittleEndian, false
}

// binary knows a PDF by its mark, and any other file that is no text by its control characters.
func binary(content []byte) bool {
	head, controls := content[:min(len(content), 1000)], 0
	for _, b := range head {
		if b < ' ' && !unicode.IsSpace(rune(b)) {
			controls++
		}
	}
	return controls > 2+len(head)/20 || bytes.HasPrefix(head, []byte("%PDF-"))
}

// countUTF8 counts the characters of several bytes and the bytes that are none, and finds the first of these.
func countUTF8(content []byte) (sound, broken, first int) {
	for i := 0; i < len(content); {
		r, size := utf8.DecodeRune(content[i:])
		if size > 1 {
			sound++
		} else if r == utf8.RuneError {
			if broken++; broken == 1 {
				first = i
			}
		}
		i += size
	}
	return sound, broken, first
}

// strangeWord finds the first word that does not read as Spanish or English
// when a text is taken for Windows-1252. Another code page shows as rare
// letters, as a run of accents, or as a sign in the middle of a word.
func strangeWord(text string) (word string, row int) {
	const letters, signs = "áéíóúüñÁÉÍÓÚÜÑäöÄÖßçÇàâêëîôØøµºª·×\u00a0", "¿¡°±²³¹½¼¾–—‘’“”«»…€"
	for line := range strings.Lines(text) {
		row++
		for word := range strings.FieldsFuncSeq(line, func(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) }) {
			runes, run := []rune(word), 0
			for i, r := range runes {
				if run++; r < utf8.RuneSelf {
					run = 0
					continue
				}
				inside := i > 0 && i < len(runes)-1
				if fits := strings.ContainsRune(letters, r) || !inside && strings.ContainsRune(signs, r); !fits || run > 2 {
					return string(runes[:min(len(runes), 40)]), row
				}
			}
		}
	}
	return "", 0
}
