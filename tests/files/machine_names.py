"""Names of machines and areas in many languages, each with the code page that its Windows uses."""

# ruff: noqa: RUF001
NAMES = {
    "German": ("cp1252", "Säge Fräse Drehbank Schweißen Lager Prüfung Härterei Ölbad Büro Versand"),
    "French": ("cp1252", "Scie Fraiseuse Réception Expédition Contrôle Découpe Pliage Ébavurage"),
    "Spanish": ("cp1252", "Sierra Almacén Recepción Torno Inspección Baño Envío Pintura Diseño"),
    "Portuguese": ("cp1252", "Serra Expedição Armazém Inspeção Fundição Torno Manutenção Pintura"),
    "Swedish": ("cp1252", "Såg Fräs Svarv Målning Förråd Härdning Lager Slipning Verkstad"),
    "Danish": ("cp1252", "Sav Fræser Drejebænk Lager Værksted Støberi Måling Pakning Hærdning"),
    "Czech": (
        "cp1250",
        "Pila Soustruh Svařování Bruska Příjem Lakovna Montáž Měření Nůžky Čištění",
    ),
    "Polish": ("cp1250", "Piła Frezarka Wysyłka Montaż Przyjęcie Gięcie Cięcie Myjnia Narzędzia"),
    "Hungarian": ("cp1250", "Fűrész Maró Eszterga Raktár Hegesztő Festő Köszörű Fúró Szerelés"),
    "Croatian": (
        "cp1250",
        "Pila Glodalica Skladište Bušilica Montaža Preša Peć Čišćenje Lakirnica",
    ),
    "Turkish": ("cp1254", "Testere Freze Montaj Döküm Fırın Büküm Giriş Çıkış Aşındırma Yıkama"),
    "Lithuanian": ("cp1257", "Pjūklas Sandėlis Gręžimas Dažymas Šlifavimas Priėmimas Presas Freza"),
    "Russian": ("cp1251", "Пила Склад Сварка Сборка Окраска Пресс Печь Упаковка Приёмка Мойка"),
    "Greek": ("cp1253", "Πριόνι Αποθήκη Τόρνος Βαφή Πρέσα Φούρνος Συσκευασία Έλεγχος Κοπή"),
    "Korean": ("cp949", "창고 용접 조립 도장 프레스 검사 출하 입고 연삭기 세척 밀링 열처리"),
    "Japanese": ("cp932", "倉庫 溶接 組立 塗装 プレス 検査 出荷 旋盤 フライス盤 ボール盤"),
    "Chinese": ("gbk", "锯床 铣床 车床 仓库 焊接 装配 喷漆 检验 收货区 包装 磨床"),
    "Traditional Chinese": ("cp950", "鋸床 銑床 車床 倉庫 焊接 裝配 噴漆 檢驗 收貨區 包裝"),
}
