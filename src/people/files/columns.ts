/** What the columns of a contact table are called, in the languages that programs export in. */

import { simplify } from './text.ts';

/** Headings are compared without case, accents, punctuation and digits. */
const HEADINGS = {
  name: `Name, Full Name, Display Name, Anzeigename, Nom à afficher, Nom complet,
    Nombre en pantalla, Nome visualizzato, Mostrar nome, Näyttönimi, Näytettävä nimi,
    Zobrazované meno, Отображаемое имя, 顯示名稱`,
  given: `First Name, Given Name, Vorname, Prénom, Nombre, Nome, Primeiro nome, Voornaam, Imię,
    Etunimi, Krstné meno, Имя, 名字, 名`,
  middle: `Middle Name, Additional Name, Weitere Vornamen, Deuxième prénom, Segundo nombre,
    Secondo nome, Nome do meio, Drugie imię, Ďalšie meno, Отчество, 中間名`,
  family: `Last Name, Family Name, Surname, Nachname, Nom, Nom de famille, Apellidos, Cognome,
    Sobrenome, Último nome, Achternaam, Nazwisko, Sukunimi, Priezvisko, Фамилия, 姓氏, 姓`,
  nickname: `Nickname, File As, Spitzname, Surnom, Apodo, Soprannome, Apelido, Przydomek,
    Lempinimi, Prezývka, Псевдоним, 暱稱`,
  email: `E-mail, E-mail Address, E-mail Value, Primary Email, Secondary Email, Email Home,
    Email Work, Email Other, E-Mail-Adresse, Primäre E-Mail-Adresse, Sekundäre E-Mail-Adresse,
    Adresse de messagerie, Adresse e-mail, Adresse électronique principale,
    Adresse électronique secondaire, Correo electrónico, Dirección de correo electrónico,
    Dirección del correo electrónico, Dirección de correo electrónico principal,
    Dirección de correo electrónico secundaria, Indirizzo e-mail, Email principale,
    Email secondaria, Endereço de e-mail, E-mail primário, E-mail secundário, E-mailadres,
    Adres e-mail, Ensisijainen sähköposti, Toissijainen sähköposti, E-mailová adresa,
    Ďalšia e-mailová adresa, Адрес электронной почты, Альтернативный адрес электронной почты,
    電子郵件地址, 主要 Email, 次要 Email`,
  phone: `Phone, Phone Number, Phone Value, Mobile, Mobile Phone, Mobile Number, Home Phone,
    Business Phone, Work Phone, Other Phone, Primary Phone, Car Phone, Telefon, Mobiltelefon,
    Telefon privat, Telefon geschäftlich, Weiteres Telefon, Haupttelefon, Autotelefon,
    Mobil-Tel.-Nr., Tel. dienstlich, Téléphone, Tél. mobile, Portable, Téléphone (domicile),
    Téléphone (bureau), Téléphone (autre), Téléphone principal, Tél. professionnel, Teléfono,
    Teléfono móvil, Particular, Teléfono del trabajo, Teléfono (Trabajo), Otro teléfono,
    Teléfono principal, Telefono mobile, Numero cellulare, Telefono di casa, Telefono di lavoro,
    Telefono lavoro, Telefono principale, Celular, Fone de casa, Fone comercial, Fone de trabalho,
    Mobiele telefoon, Telefon komórkowy, Telefon domowy, Telefon służbowy, Telefon główny,
    Matkapuhelinnumero, Kotipuhelin, Työpuhelin, Mobil, Mobilný telefón, Telefón domov,
    Telefón do práce, Номер сотового телефона, Рабочий телефон, 行動電話, 手機號碼, 住家電話, 商務電話`,
  url: `URL, Profile URL, Website, Website Value, Web Page, Personal Web Page, Webseite, Page Web,
    Site Web, Página web, Webpagina, Osobista strona sieci Web, Verkkosivu, Webová stránka,
    Веб-страница, 網頁`,
  groups: `Categories, Group, Groups, Kategorien, Gruppen, Catégories, Categorías, Categorie,
    Categorieën, Kategorie, Категории, 類別`,
  googleGroups: 'Labels, Group Membership',
  employer: `Company, Organization, Organization Name, Firma, Unternehmen, Organisation, Société,
    Entreprise, Organización, Empresa, Società, Organizzazione, Organização, Bedrijf, Järjestö,
    Spoločnosť, Организация, 公司`,
  connectedOn: 'Connected On',
};

export type Field = keyof typeof HEADINGS;

const withoutDigits = (heading: string): string => heading.replace(/\d/g, '');

const FIELDS = new Map(
  (Object.keys(HEADINGS) as Field[]).flatMap((field) =>
    HEADINGS[field].split(',').map((heading) => [simplify(heading), field] as const),
  ),
);

/** The field under each of these simplified headings. */
export function fieldsOf(header: string[]): (Field | undefined)[] {
  const fields = header.map((heading) => FIELDS.get(withoutDigits(heading)));
  // Beside "Vorname" alone, "Name" is the family name.
  const nameIsFamily = fields.includes('given') && !fields.includes('family');
  return fields.map((field) => (field === 'name' && nameIsFamily ? 'family' : field));
}

/** A row's filled cells, by field. */
export function cellsByField(
  fields: (Field | undefined)[],
  cells: string[],
): (field: Field) => string[] {
  return (field) => cells.filter((cell, column) => cell && fields[column] === field);
}
