"""Patterns for an answer in German, Spanish, Portuguese, French, Italian or Russian.

The verdicts are matched against lower case.
"""

ANSWER = "antwort|respuesta|resposta|réponse|risposta|ответ"
VALUE = "(?:ziel(?:funktions)?|optimal)?wert|valore?|valeur|значение"
IS = "ist|est?"
NOT = r"\b(?:nicht|no es|não é|pas|non è|не)"
OPTIMAL = r"[oó]ptim|\b[oó]tt?im|оптим"
INFEASIBLE = (
    "unzulässig|unlösbar|keinen? zulässigen? |infactible|no (?:es )?factible|invi[aá](?:vel|ble)"
    "|irréalisable|infaisable|(?:non|pas) réalisable|inammissibil|несовмест|нет допустимых"
)
UNBOUNDED = (
    "unbeschränkt|nicht beschränkt|no (?:está |es )?acotad|ill?imita[dt]|(?:non|pas)[ -]born"
    "|не ?ограничен"
)
UNBOUNDED_REGION = (
    rf"(?:bereich|menge|regi[oóã]\w+|région|domaine|область) (?:\w+ ){{0,2}}(?:{UNBOUNDED})"
)

_NONE = (
    "(?:sin|no tiene|no hay) solución|(?:pas de|aucune) solution|(?:sem|não tem) solução"
    "|nessuna soluzione"
)
NO_SOLUTION = rf"keine lösung|нет решени|решений нет|(?:{_NONE})(?! (?:{OPTIMAL}|fini|acotad|born))"
NO_OPTIMUM = rf"(?:{NOT}|\bnon|\bkeine?|нет|{_NONE}) (?:{OPTIMAL})\w*"
