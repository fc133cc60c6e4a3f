//! The words that people use in headers and names, in English, German, French and Spanish.
//!
//! Each list is a string of words in lower case, without accents. A phrase is written as one word.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::meaning::Meaning;

/// How sure a header makes us of a meaning. Of two columns with one meaning, the surer is used.
pub type Confidence = u8;
pub const CHOSEN: Confidence = 200;
pub const CERTAIN: Confidence = 100;
pub const USUAL: Confidence = 90;
/// A word such as "value", which fits many things.
pub const VAGUE: Confidence = 70;
/// One word of a longer header.
pub const PARTIAL: Confidence = 50;
/// A time or a cost, which can stand in for a distance.
pub const STAND_IN: Confidence = 30;
/// Not the header at all, but the name of the table.
pub const BY_NAME: Confidence = 1;

pub const LAT: &str = "lat latitude latitud breite breitengrad geobreite geographischebreite \
    geografischebreite intptlat blklatdd";
pub const LON: &str = "lon lng long longitude longitud lange laenge langengrad laengengrad geolange \
    geographischelange geografischelange intptlon intptlong blklondd";
const X: &str = "x xcoord xcoordinate xkoordinate easting rechtswert ostwert abscisse";
const Y: &str = "y ycoord ycoordinate ykoordinate northing hochwert nordwert ordonnee";
pub const ID: &str = "id code key identifier iata icao locode kennung kurzel schlussel identifiant codigo clave \
    identificador no nr num number nummer numero zip zipcode postcode postal plz fips geoid geocode node knoten noeud nodo";
pub const NAME: &str = "name label bezeichnung nom libelle nombre etiqueta";
pub const PLACE: &str = "node site location place city town depot station airport port zone facility warehouse \
    customer store point terminal region county tract block taz knoten ort standort stadt lager kunde filiale noeud ville lieu commune \
    entrepot client nodo ciudad lugar ubicacion sitio localidad municipio almacen cliente";
const FIXED_COST: &str = "fixedcost fixedcosts fixcost fixcosts setupcost setupcosts \
    hubcost hubcosts fixedhubcost fixedhubcosts fixkosten fixekosten hubkosten coutfixe coutsfixes fraisfixes \
    costefijo costofijo costesfijos costosfijos fixed";
pub const HANDLING: &str = "handling sorting sort umschlag umschlags manutention manipulacion manejo";
pub const OPENING: &str = "opening open eroffnung eroffnungs eroeffnungs ouverture apertura";
pub const CLOSING: &str = "closing closure close schliessung schliessungs fermeture cierre";
pub const COST: &str = "cost costs kosten cout couts coste costo costes costos";
pub const CAPACITY: &str = "capacity capacities cap kapazitat kapazitaet kapazitaten capacite capacites capacidad \
    capacidades";
const CANDIDATE: &str = "candidate candidates eligible canbehub kandidat kandidaten candidat candidats candidato \
    candidatos";
const SIZE: &str = "size demand population pop inhabitants einwohner einwohnerzahl bevolkerung bevoelkerung \
    nachfrage bedarf grosse groesse demande habitants taille demanda poblacion habitantes tamano";
const HUB: &str = "hub hubid currenthub todayshub todayhub hubtoday assignedhub assignedto servedby allocation \
    aktuellerhub heutigerhub hubheute zuordnung hubactuel hubactual";
pub const FLOW: &str = "flow flows fluss flusse fluesse strom strome flux flujo flujos";
pub const AMOUNT: &str = "volume volumes count counts cnt demand demands quantity quantities qty trips passengers \
    pax shipments flights traffic tonnes tons tonnage pallets parcels packages units orders loads commuters teu teus \
    ffe feu tonne jobs workers \
    menge mengen anzahl volumen aufkommen sendungen nachfrage fahrten tonnen paletten pakete verkehr quantite \
    quantites nombre demande envois trafic colis palettes cantidad cantidades demanda envios viajes toneladas \
    trafico pasajeros";
const VALUE: &str = "value values weight amount total sum number n w kg t freq frequency magnitude wert gewicht \
    valeur poids montant valor peso";
/// These say nothing of what is counted, so that a table's name may.
pub const NEUTRAL: &str = "value values amount total sum number n w magnitude wert valeur montant valor";
/// Beside another amount, these are rather money.
pub const WORTH: &str = "value values amount wert valeur montant valor";
pub const MONEY: &str = "revenue revenues sales turnover price prices fare fares fee fees charge charges spend profit \
    margin income tariff rate rates cost costs usd eur gbp chf dollar dollars euro euros curval umsatz erlos erloes \
    preis betrag kosten warenwert entgelt prix recette recettes ventes cout precio ingresos ventas importe coste costo";
/// In a name, these speak of flows more than "road" does of distances.
pub const CARGO: &str = "freight cargo haulage transport transports goods lanes fracht guter gueter fret carga";
pub const DISTANCE: &str = "distance distances dist km kilometers kilometres kilometer miles mileage entfernung \
    entfernungen distanz distanzen distancia distancias kilometros";
const LENGTH: &str = "length mi meters metres strecke lange laenge longueur";
pub const TIME: &str = "time times traveltime duration durations minutes hours fahrzeit fahrzeiten reisezeit zeit \
    dauer temps duree tiempo tiempos duracion traveltimes transittime leadtime fahrtzeit fahrtzeiten laufzeit laufzeiten \
    reisezeiten zeiten durees minuten stunden heures minutos horas seconds";
/// These are a time only as a whole header.
pub const TIME_UNIT: &str = "min mins h hr hrs std sec secs";
pub const NODES: &str = "nodes sites locations places cities towns depots stations airports coordinates knoten \
    orte standorte stadte koordinaten noeuds villes lieux nodos ciudades lugares ubicaciones";

pub const ORIGIN: &str = "origin origins orig from source src start sender shipper pickup departure von quelle \
    ursprung herkunft absender versand abgang origine depart depuis expediteur origen desde salida";
pub const DESTINATION: &str = "destination destinations dest dst to target end receiver recipient consignee \
    dropoff delivery arrival sink nach ziel senke empfanger empfaenger empfang arrivee vers destinataire destino \
    hasta hacia llegada";
/// These tell an end only when the rest of the header is a known word.
pub const ORIGIN_MARK: &str = "o i 1 de dep home h input";
pub const DESTINATION_MARK: &str = "d j 2 a arr work w";

/// Units and small words that add nothing to a header.
pub const FILLER: &str = "in of the per de du del la en d deg degrees grad dd decimal wgs wgs84 84 coord coords \
    coordinate koordinate coordonnee coordenada geo gps pos eur usd km m kg t ft year annual month monthly week \
    weekly daily max is";
pub const UNIT: &str = "unit units uom einheit mengeneinheit unite unidad";
pub const CURRENCY: &str = "currency ccy wahrung waehrung devise moneda";
/// With one of these, a rate or a figure per km is no money.
pub const NO_COST: &str = "speed kmh kph mph consumption l litre litres liter liters gallons mpg kwh verbrauch \
    geschwindigkeit stops drivers trips utilisation utilization fill occupancy centre center index factor share percent type";
pub const PER: &str = "per pro par por";
/// With one of these, a word for distance names something else: "tonne km", "distance band".
pub const NO_DISTANCE: &str = "ton tonne tons tonnes tonnen passenger pax vehicle per pro rate cost price band group";
/// Columns of numbers that are no amounts.
pub const BOOKKEEPING: &str = "order shipment trip ticket invoice ref reference index row line unnamed date year \
    month week day hour time auftrag sendung datum jahr monat woche commande annee mois pedido fecha ano mes";
pub const VEHICLE: &str = "flight train truck vehicle route tour flug zug vol vuelo";
/// In the header of a column of yes and no, these speak of candidates.
pub const PERMISSION: &str = "hub hubs allowed possible potential moglich moeglich erlaubt posible";
pub const TOTAL: &str = "total totals grandtotal rowtotal columntotal subtotal gesamt gesamtergebnis gesamtsumme summe \
    insgesamt ergebnis totalgeneral totaux somme suma totales";
pub const PIVOT: &str = "rowlabels zeilenbeschriftungen etiquettesdelignes etiquetasdefila";
pub const YES: &str = "1 yes y true t x ja j wahr oui o vrai si s verdadero";
pub const NO: &str = "0 no n false f nein falsch non faux falso";

pub type Entry = (&'static str, Meaning, Confidence);

/// Where a header has words of several entries, the earlier entry wins.
pub const OF_NODES: [Entry; 18] = [
    (NAME, Meaning::Name, CERTAIN),
    (LAT, Meaning::Lat, CERTAIN),
    (LON, Meaning::Lon, CERTAIN),
    (FIXED_COST, Meaning::FixedCost, CERTAIN),
    (CAPACITY, Meaning::Capacity, CERTAIN),
    (CANDIDATE, Meaning::Candidate, CERTAIN),
    (SIZE, Meaning::Size, CERTAIN),
    (HUB, Meaning::Hub, CERTAIN),
    ("id", Meaning::Id, CERTAIN),
    (ID, Meaning::Id, USUAL),
    (X, Meaning::X, CERTAIN),
    (Y, Meaning::Y, CERTAIN),
    (COST, Meaning::FixedCost, VAGUE),
    ("handling handlingrate", Meaning::HandlingCost, VAGUE),
    ("cutoff cutofftime annahmeschluss heurelimite horadecorte", Meaning::CutOff, VAGUE),
    ("due duetime dueby deliverby", Meaning::Due, VAGUE),
    ("maxthroughput maxdurchsatz", Meaning::Capacity, VAGUE),
    ("weight volume gewicht volumen menge poids peso c000", Meaning::Size, VAGUE),
];

pub const OF_PAIRS: [Entry; 8] = [
    (DISTANCE, Meaning::Distance, CERTAIN),
    (FLOW, Meaning::Flow, CERTAIN),
    (AMOUNT, Meaning::Flow, USUAL),
    (TIME, Meaning::Distance, STAND_IN),
    (TIME_UNIT, Meaning::Distance, STAND_IN),
    (COST, Meaning::Distance, STAND_IN),
    (LENGTH, Meaning::Distance, STAND_IN),
    (VALUE, Meaning::Flow, VAGUE),
];

/// The headers of published tables that their words do not explain: QGIS, ArcGIS, FAF and LODES.
pub const PUBLISHED: [Entry; 4] = [
    ("inputid infid dmsorig dmsorigst", Meaning::Origin, USUAL + 2),
    ("targetid nearfid dmsdest dmsdestst", Meaning::Destination, USUAL + 2),
    ("s000", Meaning::Flow, USUAL),
    ("neardist", Meaning::Distance, CERTAIN),
];

pub fn has(list: &str, word: &str) -> bool {
    // Most words are in no list, which a plain search shows fastest.
    list.contains(word) && list.split_ascii_whitespace().any(|entry| entry == word)
}

pub fn has_any(list: &str, words: &[String]) -> bool {
    words.iter().any(|word| has(list, word))
}

/// The words of a header or a name, spelt as the lists spell them: `startLat_2` gives start, lat, 2.
pub fn words(text: &str) -> Vec<String> {
    // The unit of measure is one word, whatever its capitals.
    if text.contains("UoM") {
        return words(&text.replace("UoM", "UOM"));
    }
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    let chars: Vec<char> = match text.is_ascii() {
        true => text.chars().take(200).collect(),
        false => text.nfkd().filter(|&c| !is_combining_mark(c)).take(200).collect(),
    };
    for (at, &c) in chars.iter().enumerate() {
        // "TEUPerWeek" has three words, and "TEUs" one.
        let ends_acronym = || chars.get(at + 1..at + 3).is_some_and(|next| next.iter().all(|c| c.is_lowercase()));
        let starts_word = !previous.is_alphanumeric()
            || c.is_uppercase() && (previous.is_lowercase() || ends_acronym())
            || previous.is_numeric() != c.is_numeric();
        previous = c;
        if !c.is_alphanumeric() {
            continue;
        }
        if starts_word {
            words.push(String::new());
        }
        let Some(word) = words.last_mut() else { continue };
        match c {
            'ß' => word.push_str("ss"),
            'œ' | 'Œ' => word.push_str("oe"),
            _ if c.is_ascii() => word.push(c.to_ascii_lowercase()),
            _ => word.extend(c.to_lowercase()),
        }
    }
    words
}

/// Whether a label marks a row or a column of totals. `ALL` and `SUM` do not: they are airports.
pub fn is_total(label: &str) -> bool {
    matches!(label, "All" | "Sum" | "sum" | "Σ") || has(TOTAL, &words(label).concat())
}

/// Whether a label such as "Lyon Total" marks a subtotal.
pub fn mentions_total(label: &str) -> bool {
    let words = words(label);
    has_any(TOTAL, &words) || has("sum all", &words.concat()) || is_total(label)
}
