// The syntax of header-config files.
//
// Every start rule accepts every text: a bad line is reported as a mistake and reading goes on.
// Nodes go to `options.listener` (src/syntax/listener.ts) as they are read. A rule that calls the
// listener does so only once nothing can backtrack over it.

// ----- 1. Configuration -----

Config
  = (_ Block)* _

// The first rule that fits decides.
Block
  = Newline
  / Comment _ TextAfterComment? _ LineEnd
  / StrayFence
  / header:AtxHeader { options.listener.header(header); }
  / Divider
  / Entry (_ Entry)* (_ AmbiguousHeader)?
  / FencedEntry
  / header:SetextHeader { options.listener.header(header); }

// What makes a line something other than an entry or a setext title.
Markup
  = "<!--" / FenceOpening / "#" / Underline

// ----- 2. Entries -----

Entry
  = !Markup key:$Word _ valueStart:Here value:Value LineEnd !(_ Underline)
    { options.listener.entry(key, offset(), value, valueStart); }

Value
  = text:$Character+ { return text.trimEnd(); }
  / !(BlankLines _ FenceOpening) @""

FencedEntry
  = key:$Word BlankLines fence:Fence
    { options.listener.fencedEntry(key, offset(), fence); }

// ----- 3. Fences -----

Fence
  = indent:Indent start:Here marker:FenceOpening LineEnd
    lines:(
      !(_ run:FenceRun _ LineEnd &{ return run.startsWith(marker); })
      Space|..indent| @Line
    )*
    end:(_ FenceRun @Here _ LineEnd)?
    { return { marker, lines, start, end }; }

FenceOpening
  = @$"`"|3..| (!"`" Character)* &LineEnd
  / @$"~"|3..| Character*

FenceRun
  = $("`"+ / "~"+)

StrayFence
  = fence:Fence { options.listener.strayFence(fence); }

// ----- 4. Comments -----

Comment
  = "<!--" value:$([^-]+ / !"-->" "-")* end:("-->" @Here)?
    { options.listener.comment(value, offset(), end); }

TextAfterComment
  = Phrase end:Here { options.listener.textAfterComment(offset(), end); }

// ----- 5. Headers -----

AtxHeader
  = hashes:$"#"+ title:AtxTitle closing:ClosingHashes anchor:Anchor? end:Here _ LineEnd
    {
      return {
        style: "atx", level: hashes.length, closingHashes: closing.length,
        title, anchor, underline: null, start: offset(), end,
      };
    }

AtxTitle
  = &AtxEnding start:Here { return { text: "", start }; }
  / _ start:Here text:$(Word (!AtxEnding __ Word)*) { return { text, start }; }

AtxEnding
  = ClosingHashes Anchor? _ LineEnd

ClosingHashes
  = __ @$"#"+
  / ""

SetextHeader
  = !Markup title:SetextTitle anchor:Anchor? _ Newline
    _ underline:Here level:UnderlineLevel end:Here _ LineEnd
    {
      return {
        style: "setext", level, closingHashes: 0,
        title, anchor, underline, start: offset(), end,
      };
    }

SetextTitle
  = text:$(Word (!(Anchor _ LineEnd) __ Word)*) { return { text, start: offset() }; }

// Under a run of entries, Markdown's dialects disagree on how many lines make the title.
AmbiguousHeader
  = header:SetextHeader { options.listener.ambiguousHeader(header); }

Anchor
  = __ "{" _ "#" @AnchorId _ "}"
  / __ "<" _ "#" @AnchorId _ ">"

AnchorId
  = text:$(![{}<>] NonBlank)+ { return { text, start: offset() }; }

// ----- 6. Underlines -----

Underline
  = ("="+ / "-"+) _ LineEnd

UnderlineLevel
  = "="+ { return 1; }
  / "-"+ { return 2; }

Divider
  = &Underline Word end:Here _ LineEnd { options.listener.divider(offset(), end); }

// ----- 7. Free text -----

FreeText
  = ByteOrderMark? FreeBlock*

// As in Markdown, four spaces make code, and a fence may open on a list item's first line.
FreeBlock
  = " "|..3| Comment Character* LineEnd
  / " "|..3| ListMarker? !Space fence:Fence { options.listener.fence(fence); }
  / header:FreeHeader next:Here { options.listener.header(header, next); }
  / Line

FreeHeader
  = AtxHeader
  / &(Line Underline) @SetextHeader

ListMarker
  = ([-+*] / [0-9]+ [.)]) " "+

// One line, for readers that cannot look ahead: its header, or null.
HeaderLine
  = ByteOrderMark? @AtxHeader? .*

// ----- 8. Questions that writers ask -----

IsKey
  = !Markup Word EndOfText { return true; }
  / .* { return false; }

IsOneLineValue
  = Phrase? EndOfText { return true; }
  / .* { return false; }

// ----- 9. Text -----

Line
  = @$Character* Newline
  / $Character+

Phrase
  = Word (__ Word)*

Word
  = NonBlank+

BlankLines
  = (_ Newline)+

Indent
  = spaces:$_ { return spaces.length; }

_
  = Space*

__
  = Space+

LineEnd
  = Newline / EndOfText

Newline
  = "\n" / "\r" "\n"?

EndOfText
  = !.

Character
  = [^\r\n]

NonBlank
  = !Space Character

// With CR and LF, exactly what JavaScript's `trimEnd` removes, which Value relies on.
Space
  = [ \t\v\f\u00A0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000] / ByteOrderMark

ByteOrderMark
  = "\uFEFF"

Here
  = "" { return offset(); }
