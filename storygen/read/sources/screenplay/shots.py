"""The words by which a screenplay directs the camera and the cutting. They make a line suspect, no more."""

import re

_SIZE = (
    "a|an|new|another|different|reverse|high|low|wide|wider|long|full|medium|med|close|closer|extreme|tight|two"
    "|group|master|aerial|overhead|tracking|moving|establishing|stock|crane|side|same"
)
SHOT = re.compile(
    rf"(?:(?:{_SIZE})\.? )*(?:shots?|angle|close[- ]?up|e?cu|insert)(?: ?[-:–—].*| (?:on|of) .*)?"
    r"|(?:.* )?p\.?o\.?v\.?(?:[ :].*)?|(?:close|closer|tight|wide|wider|back) (?:on|to) .*"
    r"|establishing|moving|trave?ll?ing|driving|aerial|stock|slow motion|dream(?: sequence)?"
    r"|(?:intercut|series of shots)\b.*|montage(?: ?[-:–—].*| (?:of|with) .*| begins| ends| sequence)?"
    r"|end (?:of )?(?:flash ?back|montage)|(?:another|different) (?:area|part)",
    re.IGNORECASE,
)
CUTTING = re.compile(
    r"(?:FADE|CUT|DISSOLVE|WIPE|IRIS(?= )|(?:SMASH|MATCH|JUMP|HARD) CUT)(?: (?:IN|OUT|TO|UP|BACK)\b.*)?"
    r"|(?:SUPER|TITLE) ?[:-].*|(?:BACK AT|END (?:OF|TEASER|ACT)|WE|(?:BEGIN )?FLASHBACK)\b.*"
    r"|(?:TITLE|TEXT|SUPER)(?: CARD| OVER| ON SCREEN)|ON[- ]?SCREEN TEXT|INTERTITLE|SUPERIMPOSE|CHYRON"
    r"|THE END|(?:MOMENTS )?LATER"
    r"|OVER BLACK|TEASER|COLD OPEN|ACT (?:\d+|[IVX]+|ONE|TWO|THREE|FOUR|FIVE|SIX)"
)
